package dev.greyset.heapsim.formats.text;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Watches a file without a header for signs that its first rows are numbers but not edges: counts,
 * the numbers of the columns, or a table of nodes.
 */
final class FirstRows {
  private final Line first;
  private final List<String> firstCells;
  private final char separator;

  /** The options that say that the first row is an edge. */
  private final String asEdge;

  private long rows;
  private long laterCells;
  private long largestLaterSource;
  private long largestLaterTarget;
  private boolean zeroOrOneLater;
  private boolean zeroToOneLater;

  /** The last line so far of what may be a table of nodes, and the range of its ids. */
  private long tableEnd;

  private long tableRows;
  private long leastInTable;
  private long mostInTable;
  private boolean tableAscends = true;
  private boolean tableOnlyLoops = true;
  private boolean tableCoversRest = true;
  private boolean gapAfterTable;

  FirstRows(Line first, EdgeColumns columns) throws BadTextException {
    this.first = first;
    firstCells = columns.cells(first);
    separator = columns.separator();
    asEdge =
        (columns.preamble() > 0 ? "--skip-lines " + (first.number() - 1) + " " : "")
            + "--header no";
  }

  void add(Line line, List<String> cells, long source, long target) {
    if (rows > 0) {
      laterCells += cells.size();
      largestLaterSource = larger(largestLaterSource, source);
      largestLaterTarget = larger(largestLaterTarget, target);
      zeroOrOneLater |= source >>> 1 == 0 || target >>> 1 == 0;
      zeroToOneLater |= source == 0 && target == 1;
    }
    boolean gap = rows > 0 && line.number() > tableEnd + 1;
    if (tableRows == rows && !gap && !(tableOnlyLoops && rows > 2 && source != target)) {
      tableAscends &= rows == 0 || source > mostInTable;
      tableOnlyLoops &= source == target;
      leastInTable = rows == 0 ? source : Math.min(leastInTable, source);
      mostInTable = Math.max(mostInTable, source);
      tableEnd = line.number();
      tableRows++;
    } else {
      gapAfterTable |= tableRows == rows && gap;
      tableCoversRest &=
          Math.min(source, target) >= leastInTable && Math.max(source, target) <= mostInTable;
    }
    rows++;
  }

  /** Returns the likeliest other reading, if one is plausible. Refuses one that is all but sure. */
  Optional<String> doubt() throws BadTextException {
    if (tableRows > 1
        && tableRows < rows
        && (tableOnlyLoops ? gapAfterTable || tableCoversRest : tableAscends && tableCoversRest)) {
      return Optional.of(
          "lines %d to %d were read as edges; if they are a table of nodes, give --skip-lines %d, and if not, %s"
              .formatted(first.number(), tableEnd, tableEnd, asEdge));
    }
    return otherMeaning()
        .map(
            meaning ->
                first.at(
                    "%s was read as an edge; %s; if it is an edge, give %s"
                        .formatted(first.quoted(), meaning, asEdge)));
  }

  private Optional<String> otherMeaning() throws BadTextException {
    long later = rows - 1;
    long largest = larger(largestLaterSource, largestLaterTarget);
    boolean sizeLine = later > 0 && bounds(0, largestLaterSource) && bounds(1, largestLaterTarget);
    if (sizeLine && later > 1 && later == count(2)) {
      throw first.refusal(
          first.quoted()
              + " looks like the size line of a Matrix Market file; restore its %%MatrixMarket line, or if this is an edge, give "
              + asEdge);
    }
    if (sizeLine && count(0) == count(1) && count(0) > 1 && count(2) >= later) {
      return Optional.of("it may be the size line of a Matrix Market file that lost its banner");
    }
    if (later > 1 && later == count(0) && bounds(0, largest) && laterCells == 2 * count(1)) {
      return Optional.of(
          "it may hold counts, and the lines may be adjacency lists as in METIS, which Greyset does not read");
    }
    if (later > 1 && (holdsCounts(largest) || (later == count(0) && isVertexCount(1, largest)))) {
      return Optional.of(
          "if it counts the vertices and edges, give --skip-lines " + first.number());
    }
    return later > 0 && numbersColumns()
        ? Optional.of("if it is a header, as pandas writes for unnamed columns, give --header yes")
        : Optional.empty();
  }

  /** The edges may be listed in both directions, or some may be missing. */
  private boolean holdsCounts(long largest) {
    long later = rows - 1;
    long stated = count(1);
    return (later == stated && bounds(0, largest))
        || (isVertexCount(0, largest)
            && (later == 2 * stated || stated > Math.max(later, largest + 2)));
  }

  /** Ids start at 0 or at 1. */
  private boolean isVertexCount(int column, long largest) {
    return bounds(column, largest) && count(column) - largest <= 1;
  }

  /**
   * Scripts start many graphs with "0 1", so between blanks it must also be at odds with the rest.
   */
  private boolean numbersColumns() {
    return first.number() == 1
        && IntStream.range(0, firstCells.size())
            .allMatch(i -> firstCells.get(i).equals(String.valueOf(i)))
        && (separator != Cells.BLANKS
            || firstCells.size() > 2
            || !zeroOrOneLater
            || zeroToOneLater);
  }

  private boolean bounds(int column, long largestId) {
    return largestId >= 0 && count(column) >= largestId;
  }

  private long count(int column) {
    return column < firstCells.size() ? Ids.count(firstCells.get(column)) : -1;
  }

  private static long larger(long a, long b) {
    return Long.compareUnsigned(a, b) > 0 ? a : b;
  }
}
