package dev.greyset.heapsim.formats.text;

import dev.greyset.heapsim.Heap;
import dev.greyset.heapsim.TextOptions;
import dev.greyset.heapsim.TextOptions.Direction;
import dev.greyset.heapsim.TextOptions.Header;
import dev.greyset.heapsim.load.Load;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;

/** Reads one edge list, and says how. */
final class EdgeListReader {
  private final Lines lines;
  private final Load load;
  private final TextOptions options;
  private final EdgeColumns columns;
  private final List<Line> titles;
  private final Line first;
  private final Ids ids;
  private final Declarations declared;
  private final EdgeTable edges;
  private int widest;

  /** Gephi gives each edge's direction in a column named Type. */
  private long typedUndirected;

  EdgeListReader(Lines lines, Load load) throws BadTextException {
    this.lines = lines;
    this.load = load;
    options = load.options().text();
    columns = new ColumnFinder(lines, options, load::warn).find();
    List<Line> head = lines.head();
    titles = head.subList(0, columns.preamble());
    first = head.get(titles.size());
    ids = idsIn(head.subList(titles.size(), head.size()), columns);
    declared = new Declarations(lines.headComments(), titles);
    edges = new EdgeTable(load);
    widest = columns.width();
  }

  Heap read() throws IOException {
    readRows();
    StringJoiner reading = new StringJoiner("; ", "read as an edge list: ", "");
    reading.add(describeStart()).add(columns.describe(widest));
    if (ids == Ids.HEXADECIMAL) {
      reading.add("hexadecimal ids");
    }
    if (declared.isBipartite()) {
      reading.add(
          "bipartite, so target N is object N + " + Long.toUnsignedString(edges.separateTargets()));
    }
    reading.add(settleDirection());
    String rootCell = columns.cells(first).get(columns.source());
    long root = ids.parse(rootCell);
    String id =
        ids == Ids.HEXADECIMAL || rootCell.regionMatches(true, 0, "0x", 0, 2)
            ? "0x" + Long.toHexString(root)
            : Long.toUnsignedString(root);
    if (load.chosenRoots().isEmpty()) {
      declared
          .hintOfOtherRoots(root)
          .ifPresent(
              line -> load.warn(line.at("this seems to name roots, but only --roots sets them")));
    }
    reading.add(TextFormat.describeRoots(load, id + ", the first edge's source"));
    Heap heap = edges.buildMentioned();
    load.note(reading.toString());
    declared.checkCounts(edges, heap.objectCount(), load::warn);
    return heap;
  }

  private void readRows() throws IOException {
    Line header = columns.header();
    boolean guessed = header == null && !declared.fixesLayout();
    EdgeListShape shape =
        guessed && options.columns().isEmpty()
            ? new EdgeListShape(first, columns.cells(first))
            : null;
    FirstRows firstRows =
        guessed && options.header() == Header.AUTO ? new FirstRows(first, columns) : null;
    int type = columns.indexOf("type");
    lines.skip(titles.size());
    for (Line line = lines.next(); line != null; line = lines.next()) {
      // A header of numbers cannot be told from an edge.
      if (header != null && line.repeats(header) && !Ids.resemblesId(header.text())) {
        continue;
      }
      List<String> cells = columns.cells(line);
      if (!columns.fit(cells)) {
        throw line.refusal(line.quoted() + " is not an edge, which needs a source and a target");
      }
      long source = ids.parse(cells.get(columns.source()), line, "the source");
      long target = ids.parse(cells.get(columns.target()), line, "the target");
      if (shape != null) {
        shape.add(line, cells, source, target);
      }
      if (firstRows != null) {
        firstRows.add(line, cells, source, target);
      }
      if (header != null) {
        columns.checkNoSurplus(line, cells);
      }
      if (type >= 0 && type < cells.size() && cells.get(type).equalsIgnoreCase("undirected")) {
        typedUndirected++;
      }
      if (cells.size() > widest && !cells.get(cells.size() - 1).isEmpty()) {
        widest = cells.size();
      }
      edges.add(source, target);
    }
    if (firstRows != null) {
      firstRows.doubt().ifPresent(load::warn);
    }
    if (shape != null) {
      shape.doubt().ifPresent(load::warn);
    }
  }

  private String describeStart() {
    Line header = columns.header();
    if (header == null && !titles.isEmpty()) {
      Line last = titles.get(titles.size() - 1);
      boolean fits = Cells.filled(last.text(), columns.separator()).size() == columns.width();
      header = fits || options.header() == Header.YES ? last : null;
    }
    return (header == null ? "no header" : "header on line " + header.number())
        + "; edges from line "
        + first.number();
  }

  /** Mirrors the edges if that is called for, and says what was done. */
  private String settleDirection() {
    boolean bothWays = edges.isSymmetric() && edges.loops() < edges.size();
    if (options.direction() == Direction.DIRECTED) {
      return "directed, by --direction";
    }
    if (options.direction() == Direction.UNDIRECTED) {
      if (bothWays) {
        load.warn("each edge is listed both ways already, so --direction undirected doubles it");
      }
      edges.mirror();
      return "undirected, by --direction";
    }
    Line declaration = typedUndirected == edges.size() ? columns.header() : declared.undirected();
    if (declaration != null) {
      if (!bothWays) {
        edges.mirror();
      }
      return "undirected, by line "
          + declaration.number()
          + (bothWays ? ", and listed both ways" : ", so each edge also leads back");
    }
    Optional<Line> hint =
        typedUndirected > 0 ? Optional.ofNullable(columns.header()) : declared.hintOfUndirected();
    if (hint.isPresent() && !edges.isSymmetric()) {
      load.warn(
          hint.get()
              .at(
                  "this suggests undirected edges, but each was read one way; --direction decides"));
    }
    return "directed";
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
}
