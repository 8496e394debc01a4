package dev.greyset.heapsim.formats.text;

import java.util.List;
import java.util.Optional;

/**
 * Watches the columns of a file that does not name them, for signs that its rows are not edges: an
 * adjacency list, a matrix, or a table that numbers its rows.
 */
final class EdgeListShape {
  /** A source, a target and a weight. */
  private static final int USUAL_COLUMNS = 3;

  private static final String IF_EDGES = "if each line is one edge, give --columns 1,2";

  private final Line first;
  private final int width;
  private Line narrowest;
  private Line widest;
  private int fewestCells = Integer.MAX_VALUE;
  private int mostIds = 2;
  private long rows;
  private long firstSource;

  /** How many cells at the start of the first row could be ids, counting {@code 1.0} as one. */
  private final long firstIds;

  private boolean onlyBits = true;
  private boolean zeroDiagonal = true;
  private boolean numbered = true;
  private boolean chain = true;

  EdgeListShape(Line first, List<String> cells) {
    this.first = first;
    narrowest = first;
    widest = first;
    width = (int) cells.stream().takeWhile(Ids::resemblesId).count();
    firstIds = cells.stream().takeWhile(cell -> Ids.count(cell) >= 0).count();
  }

  void add(Line line, List<String> cells, long source, long target) throws BadTextException {
    firstSource = rows == 0 ? source : firstSource;
    onlyBits &= (source | target) >>> 1 == 0;
    zeroDiagonal = zeroDiagonal && rows < cells.size() && Ids.count(cells.get((int) rows)) == 0;
    numbered =
        numbered
            && source == firstSource + rows
            && cells.size() > 2
            && Ids.count(cells.get(2)) >= 0;
    chain &= target == source + 1 || target == firstSource;
    rows++;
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
          "%d numbers, but line %d has %d: this may be an adjacency list or a size line; %s"
              .formatted(mostIds, narrowest.number(), fewestCells, IF_EDGES));
    }
  }

  /** Returns the likeliest other reading, if one is plausible. */
  Optional<String> doubt() {
    boolean square = rows == width && (width > USUAL_COLUMNS || zeroDiagonal);
    if (width > 2 && rows > 2 && (square || onlyBits)) {
      return Optional.of(
          first.at(
              "%d rows of %d numbers look like an adjacency matrix, which Greyset does not read; %s"
                  .formatted(rows, width, IF_EDGES)));
    }
    if (numbered && !chain && rows > 2 && firstSource >>> 1 == 0) {
      return Optional.of(
          first.at(
              "column 1 numbers the lines, as in an adjacency list or a table with an index; if each line is one edge, --columns says where, such as 1,2 or 2,3"));
    }
    long ids = Math.max(mostIds, firstIds);
    return ids > USUAL_COLUMNS
        ? Optional.of(
            widest.at(
                ids
                    + " numbers, of which the first two were taken for source and target; "
                    + IF_EDGES))
        : Optional.empty();
  }
}
