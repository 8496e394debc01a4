package dev.greyset.heapsim.formats.text;

import dev.greyset.heapsim.Heap;
import dev.greyset.heapsim.load.Load;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An edge on each line: SNAP's and KONECT's files, CSV, and whatever a script printed. */
public final class EdgeListFormat extends TextFormat {
  /** How SNAP's files state their size. */
  private static final Pattern STATED_EDGES =
      Pattern.compile("Nodes:\\s*\\d{1,18}\\s+Edges:\\s*(\\d{1,18})\\b");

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
  Heap read(Lines lines, Load load) throws IOException {
    List<Line> head = lines.head();
    if (head.isEmpty()) {
      throw load.refuse("no edges: the file holds only comments and blank lines");
    }
    EdgeColumns columns = EdgeColumns.of(head, lines.headComments(), load::warn);
    List<Line> firstRows = head.subList(columns.preamble(), head.size());
    Ids ids = idsIn(firstRows, columns);
    Line header = columns.header();
    EdgeListShape shape = new EdgeListShape(firstRows.get(0), columns.cells(firstRows.get(0)));
    EdgeTable edges = new EdgeTable(load);
    long count = 0;
    lines.skip(columns.preamble());
    for (Line line = lines.next(); line != null; line = lines.next()) {
      if (header != null && line.repeats(header)) {
        continue;
      }
      List<String> cells = columns.cells(line);
      if (!columns.fit(cells)) {
        throw line.refusal(line.quoted() + " is not an edge, which needs a source and a target");
      }
      long source = ids.parse(cells.get(columns.source()), line, "the source");
      long target = ids.parse(cells.get(columns.target()), line, "the target");
      if (header == null) {
        shape.add(line, cells, source, target);
      } else {
        columns.checkNoSurplus(line, cells);
      }
      edges.add(source, target);
      count++;
    }
    shape.finish(load::warn);
    checkStatedCount(lines.headComments(), count, load);
    return edges.buildMentioned();
  }

  private static Ids idsIn(List<Line> rows, EdgeColumns columns) throws BadTextException {
    List<String> sample = new ArrayList<>();
    for (Line row : rows) {
      List<String> cells = columns.cells(row);
      if (columns.fit(cells)) {
        sample.add(cells.get(columns.source()));
        sample.add(cells.get(columns.target()));
      }
    }
    return Ids.usedIn(sample);
  }

  private static void checkStatedCount(List<Line> comments, long count, Load load) {
    for (Line comment : comments) {
      Matcher stated = STATED_EDGES.matcher(comment.text());
      if (stated.find() && Long.parseLong(stated.group(1)) > count) {
        load.warn(comment.at("states " + stated.group(1) + " edges, but the file holds " + count));
      }
    }
  }
}
