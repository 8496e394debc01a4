package dev.greyset.heapsim.formats.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the comments and titles at the start of an edge list say about it. */
final class Declarations {
  private static final String NUMBER = "(\\d{1,3}(?:,\\d{3}){1,5}\\b|\\d{1,18}\\b)";
  private static final String NODES = "(?:nodes|vertices)";
  private static final String EDGES = "(?:edges|arcs|links)";

  /** KONECT's first line, and its second: edges, then the ids of each column. */
  private static final Pattern KONECT = pattern("^[\\s\"\\uFEFF]*+%\\W*+(sym|asym|bip)\\b");

  private static final Pattern KONECT_COUNTS =
      pattern("^\\W*+(\\d{1,18})(?:\\W++(\\d{1,18})\\W++(\\d{1,18}))?\\W*$");

  /** SNAP's "Nodes: 3 Edges: 4", either half of it, or "3 nodes, 4 edges". */
  private static final Pattern NODE_COUNT =
      count(NODES, NUMBER + " " + NODES + "(?=(?:,| and)? [\\d,]+ " + EDGES + ")");

  private static final Pattern EDGE_COUNT =
      count(EDGES, "\\d " + NODES + "(?:,| and)? " + NUMBER + " " + EDGES);
  private static final Pattern UNDIRECTED =
      pattern("^\\W*+(undirected(\\W+graph\\b|\\W*$)|directed\"?\\h*[:=]\\W*+(false|no|0)\\b)");
  private static final Pattern MAYBE_UNDIRECTED =
      pattern("\\b(un-?directed|symmetric)\\b|\\*edges\\b");
  private static final Pattern ROOTS = pattern("^\\W*+roots?\\h*[:=]\\h*(\\d.*)");

  private record Count(Line line, long value) {}

  private final List<Count> nodes = new ArrayList<>();
  private final List<Count> edges = new ArrayList<>();
  private final List<Line> lines;
  private @Nullable Line konect;
  private @Nullable Line undirected;
  private boolean bipartite;

  Declarations(List<Line> comments, List<Line> titles) {
    lines = Stream.concat(comments.stream(), titles.stream()).toList();
    for (Line line : lines) {
      readKonect(line);
      if (undirected == null && UNDIRECTED.matcher(line.text()).find()) {
        undirected = line;
      }
      readCount(line, NODE_COUNT, nodes);
      readCount(line, EDGE_COUNT, edges);
    }
  }

  private static Pattern pattern(String regex) {
    return Pattern.compile(regex, Pattern.CASE_INSENSITIVE);
  }

  private static Pattern count(String name, String inProse) {
    return pattern(
        "(?:^\\W*+|\\d[,;]?\\h++)(?:number of )?" + name + "\\h*[:=]\\h*" + NUMBER + "|" + inProse);
  }

  private static void readCount(Line line, Pattern pattern, List<Count> counts) {
    Matcher stated = pattern.matcher(line.text());
    if (stated.find()) {
      String number = stated.group(stated.group(1) == null ? 2 : 1);
      counts.add(new Count(line, Long.parseLong(number.replace(",", ""))));
    }
  }

  private void readKonect(Line line) {
    Matcher kind = KONECT.matcher(line.text());
    Matcher counts = KONECT_COUNTS.matcher(line.text());
    if (konect == null && kind.find()) {
      konect = line;
      bipartite = kind.group(1).equalsIgnoreCase("bip");
      undirected = kind.group(1).equalsIgnoreCase("asym") ? null : line;
    } else if (konect != null && edges.isEmpty() && counts.find()) {
      edges.add(new Count(line, Long.parseLong(counts.group(1))));
      if (counts.group(2) != null) {
        long sources = Long.parseLong(counts.group(2));
        long targets = Long.parseLong(counts.group(3));
        nodes.add(new Count(line, bipartite ? sources + targets : Math.max(sources, targets)));
      }
    }
  }

  /** Whether the file names a format in which each line is an edge, in the first two columns. */
  boolean fixesLayout() {
    return konect != null;
  }

  /** Whether sources and targets are numbered apart, so that one number names two objects. */
  boolean isBipartite() {
    return bipartite;
  }

  /** The line that declares the graph undirected, if one does. */
  @Nullable Line undirected() {
    return undirected;
  }

  /** A line whose words suggest an undirected graph. */
  Optional<Line> hintOfUndirected() {
    return lines.stream().filter(line -> MAYBE_UNDIRECTED.matcher(line.text()).find()).findFirst();
  }

  /** A line that names roots other than this one. */
  Optional<Line> hintOfOtherRoots(long root) {
    return lines.stream()
        .filter(
            line ->
                ROOTS
                    .matcher(line.text())
                    .results()
                    .anyMatch(ids -> Ids.count(ids.group(1).strip()) != root))
        .findFirst();
  }

  /** A file that lists each edge in both directions may count it once. */
  void checkCounts(EdgeTable table, long objects, Consumer<String> warnings) {
    for (Count stated : edges) {
      if (stated.value() != table.size()
          && !(table.isSymmetric() && stated.value() == (table.size() + table.loops()) / 2)) {
        warnings.accept(
            stated
                .line()
                .at(
                    "states %d edges, but the file holds %d"
                        .formatted(stated.value(), table.size())));
      }
    }
    for (Count stated : nodes) {
      if (stated.value() != objects) {
        warnings.accept(
            stated
                .line()
                .at(
                    "states %d nodes, but the edges mention %d, and those are the objects"
                        .formatted(stated.value(), objects)));
      }
    }
  }
}
