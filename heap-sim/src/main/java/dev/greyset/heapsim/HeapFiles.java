package dev.greyset.heapsim;

import dev.greyset.heapsim.formats.Formats;
import dev.greyset.heapsim.load.Load;
import java.io.IOException;
import java.nio.file.Path;

/** Loads heaps from files. */
public final class HeapFiles {
  private HeapFiles() {}

  /**
   * Reads a file or a pipe once, from start to end. Its format, and compression with gzip or zstd,
   * are recognised by content. The caller closes the heap.
   *
   * @throws HeapFormatException if the file is missing, foreign, damaged or too large, or an option
   *     does not apply to it
   */
  public static Heap load(Path file, LoadOptions options) throws IOException {
    return Load.run(file, options, DirectHeapWriter::new, Formats::read);
  }
}
