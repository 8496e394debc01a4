package dev.greyset.heapsim.formats.text;

import dev.greyset.heapsim.Heap;
import dev.greyset.heapsim.load.HeapFormat;
import dev.greyset.heapsim.load.Load;
import java.io.IOException;

/** A format that keeps a graph as lines of text. */
abstract class TextFormat implements HeapFormat {
  @Override
  public final Heap read(Load load) throws IOException {
    try {
      return read(new Lines(load.stream(), load.options().text().skipLines()), load);
    } catch (BadTextException e) {
      throw load.refuse(String.valueOf(e.getMessage()));
    }
  }

  abstract Heap read(Lines lines, Load load) throws IOException;

  /** Says where the roots come from, given the one that the file itself suggests. */
  static String describeRoots(Load load, String own) {
    return (load.chosenRoots().isPresent() ? "roots by --roots" : "root " + own)
        + (load.options().rootUnreferenced() ? ", and the unreferenced objects" : "");
  }
}
