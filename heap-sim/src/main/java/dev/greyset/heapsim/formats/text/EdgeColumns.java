package dev.greyset.heapsim.formats.text;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where an edge list keeps its edges.
 *
 * @param preamble how many title and header lines precede the first edge
 * @param header the line or comment that names the columns, if one does
 * @param width how many filled cells a row has
 */
record EdgeColumns(
    int preamble, @Nullable Line header, char separator, int width, int source, int target) {
  /** "1 234 tab 5" is an edge from 1234 as much as one from 1. */
  private static final Pattern SPACED_THOUSANDS = Pattern.compile("\\s*\\d{1,3}( \\d{3})+\t");

  private static final int MOST_LISTED = 4;

  /** Splits a row. One that is laid out with blanks may stand among rows that are not. */
  List<String> cells(Line line) throws BadTextException {
    List<String> cells = Cells.split(line.text(), separator);
    if (separator == Cells.BLANKS || cells.size() == 1) {
      if (line.text().indexOf('\t') > 0 && SPACED_THOUSANDS.matcher(line.text()).lookingAt()) {
        throw line.refusal(line.quoted() + " is ambiguous; write ids without thousands separators");
      }
      return separator == Cells.BLANKS ? cells : Cells.split(line.text(), Cells.BLANKS);
    }
    if (separator == '\t' && cells.size() > width) {
      List<String> filled = new ArrayList<>(cells);
      filled.removeIf(String::isEmpty);
      return filled.size() == width && source + target == 1 ? filled : cells;
    }
    return cells;
  }

  /** Whether a row reaches both columns. */
  boolean fit(List<String> cells) {
    return cells.size() > Math.max(source, target);
  }

  /** Commas inside numbers, as in 1,234, shift the columns, and show as cells without a name. */
  void checkNoSurplus(Line line, List<String> cells) throws BadTextException {
    if (separator == ',' && cells.size() > width && Ids.isWhole(cells.get(width))) {
      throw line.refusal(
          "more numbers than the header has names; write ids without thousands separators");
    }
  }

  /** Returns the position of the column with this name, or -1. */
  int indexOf(String name) {
    List<String> names = header == null ? List.of() : Cells.filled(header.text(), separator);
    return ColumnNames.spelled(name, names).stream().findFirst().orElse(-1);
  }

  /** Says which columns are used, and which others of {@code all} are not. */
  String describe(int all) {
    List<String> ignored =
        IntStream.range(0, all)
            .filter(column -> column != source && column != target)
            .mapToObj(column -> String.valueOf(column + 1))
            .toList();
    String others =
        ignored.size() > MOST_LISTED
            ? ignored.size() + " other columns"
            : (ignored.size() == 1 ? "column " : "columns ") + String.join(", ", ignored);
    return "source in column %d, target in column %d; %s ignored"
        .formatted(source + 1, target + 1, ignored.isEmpty() ? "no column" : others);
  }
}
