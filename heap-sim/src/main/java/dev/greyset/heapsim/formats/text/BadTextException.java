package dev.greyset.heapsim.formats.text;

import java.io.IOException;

/** A text cannot be read. The message gives the line and the cause, but not the file. */
final class BadTextException extends IOException {
  private static final long serialVersionUID = 1;

  BadTextException(String message) {
    super(message);
  }
}
