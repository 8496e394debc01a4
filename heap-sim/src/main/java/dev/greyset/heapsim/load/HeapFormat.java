package dev.greyset.heapsim.load;

import dev.greyset.heapsim.Heap;
import java.io.IOException;
import java.util.Set;

/** A file format. An implementation is stateless and has a line in {@code Formats}. */
public interface HeapFormat {
  /** The load options that only some formats can honour. */
  enum Option {
    WEAK,
    PAYLOAD,
    DUMP,
    PARTIAL,
    ROOTS,
    /** The lines to skip, the header and the columns of a text. */
    LAYOUT,
    DIRECTION
  }

  /** The name in messages, such as "HPROF". */
  String name();

  /** Judges by {@link Load#head}, which has at least one byte. */
  boolean recognises(byte[] head);

  /** The options that {@link #read} honours. The others are refused before it is called. */
  Set<Option> options();

  /** Reads {@link Load#stream}, which is at its first byte. */
  Heap read(Load load) throws IOException;
}
