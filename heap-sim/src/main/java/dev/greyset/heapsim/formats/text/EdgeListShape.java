package dev.greyset.heapsim.formats.text;

import java.util.List;
import java.util.function.Consumer;

/**
 * Watches the rows of a file without a header for signs that it is another kind of graph file whose
 * lines also begin with two numbers: an adjacency list, a matrix, or a list that starts with its
 * counts.
 */
final class EdgeListShape {
  /** A source, a target and a weight. */
  private static final int USUAL_COLUMNS = 3;

  private static final long NO_COUNT = -1;

  private final Line first;
  private final List<String> firstCells;
  private Line narrowest;
  private Line widest;
  private int fewestCells = Integer.MAX_VALUE;
  private int mostIds = 2;
  private long rows;
  private long largestLaterId;

  EdgeListShape(Line first, List<String> cells) {
    this.first = first;
    this.firstCells = cells;
    this.narrowest = first;
    this.widest = first;
  }

  void add(Line line, List<String> cells, long source, long target) throws BadTextException {
    if (rows++ > 0) {
      largestLaterId = larger(largestLaterId, larger(source, target));
    }
    if (cells.size() < fewestCells) {
      fewestCells = cells.size();
      narrowest = line;
    }
    if (cells.size() > mostIds) {
      int ids = 2;
      while (ids < cells.size() && Ids.isWhole(cells.get(ids))) {
        ids++;
      }
      if (ids > mostIds) {
        mostIds = ids;
        widest = line;
      }
    }
    if (mostIds > fewestCells) {
      throw widest.refusal(
          ("%d numbers, but line %d has %d: this may be an adjacency list or a size line;"
                  + " if it is neither, name the columns in a header, starting with source and target")
              .formatted(mostIds, narrowest.number(), fewestCells));
    }
  }

  void finish(Consumer<String> warnings) throws BadTextException {
    long vertices = count(0);
    boolean bounded =
        vertices != NO_COUNT && rows > 2 && larger(largestLaterId, vertices) == vertices;
    long later = rows - 1;
    if (bounded && later == count(2) && vertices == count(1)) {
      throw first.refusal(
          first.quoted()
              + " looks like the size line of a Matrix Market file; restore its %%MatrixMarket"
              + " line, or if this is an edge, start the file with 'source target weight'");
    }
    if (bounded && later == count(1)) {
      warnings.accept(
          first.at(
              first.quoted()
                  + " was read as an edge; if it counts the vertices and edges, put # before it"));
    }
    if (mostIds > USUAL_COLUMNS) {
      warnings.accept(
          widest.at(mostIds + " numbers, of which the first two were taken for source and target"));
    }
  }

  private long count(int column) {
    try {
      return column < firstCells.size() ? Ids.DECIMAL.parse(firstCells.get(column)) : NO_COUNT;
    } catch (NumberFormatException e) {
      return NO_COUNT;
    }
  }

  private static long larger(long a, long b) {
    return Long.compareUnsigned(a, b) > 0 ? a : b;
  }
}
