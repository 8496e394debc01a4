package dev.greyset.heapsim.formats;

import java.util.List;

/** The file formats. The first that recognises a file reads it, so the laxest come last. */
final class Formats {
  static final List<HeapFormat> ALL = List.of();

  private Formats() {}
}
