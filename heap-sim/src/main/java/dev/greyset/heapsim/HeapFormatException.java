package dev.greyset.heapsim;

import java.io.IOException;

/** A file cannot be loaded. The message is one line: the file, the offset or line, the cause. */
public final class HeapFormatException extends IOException {
  private static final long serialVersionUID = 1;

  /** Control characters, which may come from the file, become spaces. */
  public HeapFormatException(String message) {
    super(message.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]+", " "));
  }
}
