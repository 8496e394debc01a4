package dev.greyset.heapsim.formats.text;

import dev.greyset.heapsim.Heap;
import dev.greyset.heapsim.load.HeapFormat;
import dev.greyset.heapsim.load.Load;
import java.io.IOException;
import java.util.Set;

/** A format that keeps a graph as lines of text. */
abstract class TextFormat implements HeapFormat {
  @Override
  public final Set<Option> options() {
    return Set.of(Option.PAYLOAD, Option.ROOTS);
  }

  @Override
  public final Heap read(Load load) throws IOException {
    try {
      return read(new Lines(load.stream()), load);
    } catch (BadTextException e) {
      throw load.refuse(String.valueOf(e.getMessage()));
    }
  }

  abstract Heap read(Lines lines, Load load) throws IOException;
}
