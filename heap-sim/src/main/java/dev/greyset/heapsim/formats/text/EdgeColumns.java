package dev.greyset.heapsim.formats.text;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where an edge list keeps its edges, as its first lines show.
 *
 * @param preamble how many title and header lines precede the first edge
 * @param header the line that names the columns, if one does
 * @param width how many filled cells a row has
 */
record EdgeColumns(
    int preamble, @Nullable Line header, char separator, int width, int source, int target) {
  private static final int LONGEST_PREAMBLE = 8;
  private static final Pattern COMMENT_MARK = Pattern.compile("^[\\s\\uFEFF#%/]+");

  /** "1 234 tab 5" is an edge from 1234 as much as one from 1. */
  private static final Pattern SPACED_THOUSANDS = Pattern.compile("\\s*\\d{1,3}( \\d{3})+\t");

  /**
   * Finds the first edge and the columns' meaning.
   *
   * @param head the first lines, at least one
   * @param comments the comments among them, of which one may name the columns
   */
  static EdgeColumns of(List<Line> head, List<Line> comments, Consumer<String> warnings)
      throws BadTextException {
    for (int i = 0; i < Math.min(head.size(), LONGEST_PREAMBLE + 1); i++) {
      Line line = head.get(i);
      for (char separator : Cells.SEPARATORS.toCharArray()) {
        Line next = i + 1 < head.size() ? head.get(i + 1) : null;
        EdgeColumns columns = named(line, separator, next, i + 1);
        if (columns == null && startsWithTwoIds(line, separator)) {
          columns = unnamed(head.subList(0, i), comments, line, separator);
        }
        if (columns != null) {
          columns.checkTitles(head, warnings);
          columns.checkNoRowNames(head);
          return columns;
        }
      }
    }
    throw noEdges(head);
  }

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

  private static boolean startsWithTwoIds(Line line, char separator) {
    List<String> cells = Cells.split(line.text(), separator);
    return cells.size() >= 2 && Ids.isId(cells.get(0)) && Ids.isId(cells.get(1));
  }

  private static int width(Line line, char separator) {
    return Cells.filled(line.text(), separator).size();
  }

  /** Returns the columns if the line names both ends of an edge, else null. */
  private static @Nullable EdgeColumns named(
      Line line, char separator, @Nullable Line firstEdge, int preamble) throws BadTextException {
    List<String> names = Cells.filled(line.text(), separator);
    List<Integer> sources = ColumnNames.SOURCE.in(names);
    List<Integer> targets = ColumnNames.TARGET.in(names);
    if (sources.isEmpty() || targets.isEmpty()) {
      return null;
    }
    // Words with blanks between them may be a title: "Edges from A to B".
    if (separator == Cells.BLANKS
        && firstEdge != null
        && sources.get(0) + targets.get(0) > 1
        && !(width(firstEdge, separator) == names.size() && holdsId(firstEdge, sources.get(0)))) {
      return null;
    }
    if (sources.size() + targets.size() > 2) {
      sources = spelled("source", names);
      targets = spelled("target", names);
      if (sources.size() != 1 || targets.size() != 1) {
        throw line.refusal(
            "several columns could hold the edges; name one 'source' and one 'target'");
      }
    }
    return new EdgeColumns(preamble, line, separator, names.size(), sources.get(0), targets.get(0));
  }

  private static boolean holdsId(Line line, int column) {
    return Ids.resemblesId(Cells.split(line.text(), Cells.BLANKS).get(column));
  }

  private static List<Integer> spelled(String name, List<String> names) {
    return IntStream.range(0, names.size())
        .filter(i -> names.get(i).equalsIgnoreCase(name))
        .boxed()
        .toList();
  }

  private static EdgeColumns unnamed(
      List<Line> before, List<Line> comments, Line firstEdge, char separator)
      throws BadTextException {
    int width = width(firstEdge, separator);
    Line comment = null;
    for (Line each : comments) {
      comment = each.number() < firstEdge.number() ? each : comment;
    }
    if (comment != null) {
      Line names = new Line(comment.number(), COMMENT_MARK.matcher(comment.text()).replaceAll(""));
      for (char between : new char[] {separator, Cells.BLANKS}) {
        EdgeColumns named = width(names, between) == width ? named(names, between, null, 0) : null;
        if (named != null) {
          return new EdgeColumns(
              before.size(), names, separator, width, named.source, named.target);
        }
      }
    }
    if (!before.isEmpty()) {
      checkUnknownNames(before.get(before.size() - 1), separator, width);
    }
    return new EdgeColumns(before.size(), null, separator, width, 0, 1);
  }

  /** The first two columns are the edge, unless the header says something else about them. */
  private static void checkUnknownNames(Line header, char separator, int width)
      throws BadTextException {
    List<String> names = Cells.filled(header.text(), separator);
    if (names.size() != width) {
      return;
    }
    List<String> ends = names.subList(0, 2);
    if (ColumnNames.TARGET.in(names).stream().anyMatch(column -> column != 1)
        || ColumnNames.SOURCE.in(names).stream().anyMatch(column -> column != 0)
        || !ColumnNames.ATTRIBUTE.in(ends).isEmpty()
        || (width > 2 && ColumnNames.ID.in(ends).equals(List.of(0)))) {
      throw header.refusal(
          "cannot tell which columns of %s hold the edges; name them 'source' and 'target'"
              .formatted(header.quoted()));
    }
  }

  /** A line that is skipped must not be an edge with a typing error in it. */
  private void checkTitles(List<Line> head, Consumer<String> warnings) throws BadTextException {
    if (preamble == head.size()) {
      throw head.get(preamble - 1).refusal("a header, but no edge follows it");
    }
    // "# Columns: from to" may stand over rows that end in a weight.
    if (header != null && !head.contains(header) && source + target > 1) {
      warnings.accept(
          header.at(
              "going by this comment, column %d is the source and column %d the target"
                  .formatted(source + 1, target + 1)));
    }
    for (Line title : head.subList(0, preamble)) {
      if (title.equals(header)) {
        continue;
      }
      List<String> cells = Cells.filled(title.text(), separator);
      boolean words = title.text().chars().anyMatch(Character::isLetter);
      if (header != null && header.number() > title.number() && words) {
        continue;
      }
      if (!words || (cells.size() <= width && cells.stream().limit(2).anyMatch(Ids::resemblesId))) {
        throw title.refusal(
            title.quoted() + " is not two ids; if it is a title, put # in front of it");
      }
      if (cells.size() == width || (cells.size() == width - 1 && width > 2)) {
        warnings.accept(
            title.at(
                title.quoted()
                    + " was taken for a header, and the first two columns for source and target"));
      }
    }
  }

  /** R and pandas number the rows in a first column that has no name in the header. */
  private void checkNoRowNames(List<Line> head) throws BadTextException {
    Line names = head.get(Math.max(0, preamble - 1));
    int count = width(names, separator);
    if (preamble == 0 || count < 2 || !(names.equals(header) || names.text().startsWith("\""))) {
      return;
    }
    Set<String> rowNames = new HashSet<>();
    for (Line row : head.subList(preamble, head.size())) {
      List<String> cells = Cells.filled(row.text(), separator);
      if (cells.size() != count + 1 || !Ids.isWhole(cells.get(2)) || !rowNames.add(cells.get(0))) {
        return;
      }
    }
    throw names.refusal(
        "%d names over %d columns, of which the first may number the rows; name them all"
            .formatted(count, count + 1));
  }

  private static BadTextException noEdges(List<Line> head) {
    Line first = head.get(0);
    return first.refusal(
        first.quoted()
            + " starts no heap file of a known format;"
            + " the lines of an edge list begin with two numeric ids");
  }
}
