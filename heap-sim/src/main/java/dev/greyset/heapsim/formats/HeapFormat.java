package dev.greyset.heapsim.formats;

import dev.greyset.heapsim.Heap;
import java.io.IOException;
import java.util.Set;

/** A file format. An implementation is stateless and has a line in {@link Formats}. */
public interface HeapFormat {
  /** How many bytes {@link #recognises} sees, unless the content is shorter. */
  int HEAD_BYTES = 64 * 1024;

  /** The load options that only some formats can honour. */
  enum Option {
    WEAK,
    PAYLOAD,
    DUMP,
    ROOTS
  }

  /** The name in messages, such as "HPROF". */
  String name();

  /** Judges by the first bytes of the decompressed content. There is at least one. */
  boolean recognises(byte[] head);

  /** The options that {@link #read} honours. The others are refused before it is called. */
  Set<Option> options();

  /** Reads {@link Load#stream}, which is at its first byte. */
  Heap read(Load load) throws IOException;
}
