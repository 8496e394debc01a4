package dev.greyset.heapsim.formats.text;

import dev.greyset.heapsim.Heap;
import dev.greyset.heapsim.load.Load;
import java.io.IOException;
import java.util.Set;

/** An edge on each line: SNAP's and KONECT's files, CSV, and whatever a script printed. */
public final class EdgeListFormat extends TextFormat {
  @Override
  public String name() {
    return "edge list";
  }

  /** Takes any text, since reading it tells best why it is no edge list. */
  @Override
  public boolean recognises(byte[] head) {
    return TextDecoding.isText(head);
  }

  @Override
  public Set<Option> options() {
    return Set.of(Option.PAYLOAD, Option.ROOTS, Option.DIRECTION, Option.LAYOUT);
  }

  @Override
  Heap read(Lines lines, Load load) throws IOException {
    if (lines.head().isEmpty()) {
      int skipped = load.options().text().skipLines();
      throw load.refuse(
          skipped > 0
              ? "no edges after line " + skipped
              : "no edges: the file holds only comments and blank lines");
    }
    return new EdgeListReader(lines, load).read();
  }
}
