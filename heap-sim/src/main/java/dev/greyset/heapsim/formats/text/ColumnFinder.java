package dev.greyset.heapsim.formats.text;

import dev.greyset.heapsim.TextOptions;
import dev.greyset.heapsim.TextOptions.Header;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds an edge list's first edge and the meaning of its columns, by the options or by a guess. */
final class ColumnFinder {
  private static final int LONGEST_PREAMBLE = 8;
  private static final Pattern COMMENT_MARK = Pattern.compile("^[\\s\\uFEFF#%/]+");
  private static final Pattern PROSE = Pattern.compile("(?i)\\b(list|graph)\\b");
  private static final String CHOOSE = "give --columns SOURCE,TARGET, counting from 1";

  private final List<Line> head;
  private final List<Line> comments;
  private final Consumer<String> warnings;
  private final Header headerOption;
  private final List<String> chosen;
  private final boolean chosenByNumber;

  /** The columns, where no names say otherwise. */
  private final int source;

  private final int target;

  /** {@code lines} has at least one line in its head. */
  ColumnFinder(Lines lines, TextOptions options, Consumer<String> warnings) {
    this.warnings = warnings;
    head = lines.head();
    comments = lines.headComments();
    headerOption =
        options.header() == Header.AUTO && hasIndexHeader(head) ? Header.YES : options.header();
    chosen = options.columns();
    chosenByNumber = !chosen.isEmpty() && chosen.stream().allMatch(c -> c.matches("\\d{1,9}"));
    source = chosenByNumber ? Integer.parseInt(chosen.get(0)) - 1 : 0;
    target = chosenByNumber ? Integer.parseInt(chosen.get(1)) - 1 : 1;
  }

  EdgeColumns find() throws BadTextException {
    ForeignFormats.check(head);
    int earliest = headerOption == Header.YES ? 1 : 0;
    int latest = headerOption == Header.AUTO ? LONGEST_PREAMBLE : earliest;
    for (int i = 0; i < head.size() && i <= latest; i++) {
      Line line = head.get(i);
      Line next = i + 1 < head.size() ? head.get(i + 1) : null;
      boolean mayBeHeader = headerOption == Header.AUTO || i < earliest;
      for (char separator : Cells.SEPARATORS.toCharArray()) {
        EdgeColumns columns = mayBeHeader ? named(line, separator, next, i + 1) : null;
        if (columns == null
            && i >= earliest
            && ends(line, separator).filter(Ids::isId).count() == 2) {
          columns = unnamed(i, separator);
        }
        if (columns != null) {
          checkTitles(columns);
          checkNoRowNames(columns);
          return columns;
        }
      }
    }
    throw noEdges(head.get(Math.min(earliest, head.size() - 1)));
  }

  /** pandas writes ",0,1" over a table whose columns it numbers, and its rows too. */
  private static boolean hasIndexHeader(List<Line> head) {
    return head.size() > 1
        && head.get(0).text().replace("\"", "").matches("([,;|\t])0\\1[1](\\1\\d++)*+")
        && Ids.resemblesId(head.get(1).text());
  }

  /** The cells that would be the source and the target, as far as the line has them. */
  private Stream<String> ends(Line line, char separator) {
    List<String> cells = Cells.split(line.text(), separator);
    return IntStream.of(source, target).filter(i -> i < cells.size()).mapToObj(cells::get);
  }

  private static int width(Line line, char separator) {
    return Cells.filled(line.text(), separator).size();
  }

  /** Returns the columns if the line names both ends of an edge, else null. */
  private @Nullable EdgeColumns named(
      Line line, char separator, @Nullable Line firstEdge, int preamble) throws BadTextException {
    List<String> names = Cells.filled(line.text(), separator);
    List<Integer> sources =
        chosen.isEmpty() ? ColumnNames.SOURCE.in(names) : ColumnNames.spelled(chosen.get(0), names);
    List<Integer> targets =
        chosen.isEmpty() ? ColumnNames.TARGET.in(names) : ColumnNames.spelled(chosen.get(1), names);
    if (chosenByNumber || sources.isEmpty() || targets.isEmpty()) {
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
      sources = ColumnNames.spelled("source", names);
      targets = ColumnNames.spelled("target", names);
      if (!chosen.isEmpty() || sources.size() != 1 || targets.size() != 1) {
        throw line.refusal("several columns could hold the edges; " + CHOOSE);
      }
    }
    return new EdgeColumns(preamble, line, separator, names.size(), sources.get(0), targets.get(0));
  }

  private static boolean holdsId(Line line, int column) {
    return Ids.resemblesId(Cells.split(line.text(), Cells.BLANKS).get(column));
  }

  /** Returns the columns of a first edge that no header precedes with names that we know. */
  private EdgeColumns unnamed(int preamble, char separator) throws BadTextException {
    Line firstEdge = head.get(preamble);
    int width = width(firstEdge, separator);
    Line above =
        preamble > 0 && width(head.get(preamble - 1), separator) == width
            ? head.get(preamble - 1)
            : null;
    if (chosenByNumber) {
      return new EdgeColumns(preamble, above, separator, width, source, target);
    }
    Line comment = null;
    for (Line each : comments) {
      comment = each.number() < firstEdge.number() ? each : comment;
    }
    if (comment != null) {
      Line names = new Line(comment.number(), COMMENT_MARK.matcher(comment.text()).replaceAll(""));
      for (char between : new char[] {separator, Cells.BLANKS}) {
        EdgeColumns named = width(names, between) == width ? named(names, between, null, 0) : null;
        if (named != null) {
          return new EdgeColumns(preamble, names, separator, width, named.source(), named.target());
        }
      }
      if (chosen.isEmpty()
          && width > 2
          && width(names, separator) == width
          && !PROSE.matcher(names.text()).find()
          && putsEdgeElsewhere(names, separator)) {
        warnings.accept(
            names.at(
                "if this comment names the columns, the first two may not be the edge; " + CHOOSE));
      }
    }
    if (!chosen.isEmpty()) {
      throw noEdges(head.get(0));
    }
    if (above != null && putsEdgeElsewhere(above, separator)) {
      throw above.refusal(
          "cannot tell which columns of %s hold the edges; %s".formatted(above.quoted(), CHOOSE));
    }
    return new EdgeColumns(preamble, null, separator, width, source, target);
  }

  /** The first two columns are the edge, unless their names say something else about them. */
  private static boolean putsEdgeElsewhere(Line header, char separator) {
    List<String> names = Cells.filled(header.text(), separator);
    List<String> ends = names.subList(0, 2);
    return ColumnNames.TARGET.in(names).stream().anyMatch(column -> column != 1)
        || ColumnNames.SOURCE.in(names).stream().anyMatch(column -> column != 0)
        || !ColumnNames.ATTRIBUTE.in(ends).isEmpty()
        || (names.size() > 2 && ColumnNames.ID.in(ends).equals(List.of(0)));
  }

  /** A line that is skipped must not be an edge with a typing error in it. */
  private void checkTitles(EdgeColumns columns) throws BadTextException {
    int preamble = columns.preamble();
    int width = columns.width();
    Line header = columns.header();
    if (preamble == head.size()) {
      throw head.get(preamble - 1).refusal("a header, but no edge follows it");
    }
    // "# Columns: from to" may stand over rows that end in a weight.
    if (chosen.isEmpty()
        && header != null
        && !head.contains(header)
        && columns.source() + columns.target() > 1) {
      warnings.accept(
          header.at(
              "going by this comment, column %d is the source and column %d the target; --columns decides"
                  .formatted(columns.source() + 1, columns.target() + 1)));
    }
    for (Line title : head.subList(0, headerOption == Header.AUTO ? preamble : 0)) {
      boolean words = title.text().chars().anyMatch(Character::isLetter);
      if (header != null
          && (title.equals(header) ? !chosenByNumber : header.number() > title.number() && words)) {
        continue;
      }
      int cells = width(title, columns.separator());
      if (cells == width || ends(title, columns.separator()).anyMatch(Ids::isNegative)) {
        checkNoBadIds(title, columns.separator());
      }
      if (!words
          || (cells <= width && ends(title, columns.separator()).anyMatch(Ids::resemblesId))) {
        long edges =
            header != null && !chosenByNumber && header.number() > title.number()
                ? header.number()
                : head.get(preamble).number();
        throw title.refusal(
            "%s is not two ids; if it is no edge, and an edge list starts on line %d, give --skip-lines %d"
                .formatted(title.quoted(), edges, edges - 1));
      }
      if (chosen.isEmpty() && (cells == width || (cells == width - 1 && width > 2))) {
        warnings.accept(
            title.at(
                title.quoted()
                    + " was taken for a header, and the first two columns for source and target; --columns decides"));
      }
    }
  }

  /** Gives the cause if a line is meant as an edge, but one of its numbers is no id. */
  private void checkNoBadIds(Line line, char separator) throws BadTextException {
    List<String> ends = ends(line, separator).filter(Ids::resemblesId).toList();
    if (ends.size() == 2) {
      Ids.usedIn(ends).parse(ends.get(0), line, "the source");
      Ids.usedIn(ends).parse(ends.get(1), line, "the target");
    }
  }

  /** R and pandas number the rows in a first column that has no name in the header. */
  private void checkNoRowNames(EdgeColumns columns) throws BadTextException {
    int preamble = columns.preamble();
    Line names = head.get(Math.max(0, preamble - 1));
    int count = width(names, columns.separator());
    if (chosenByNumber
        || preamble == 0
        || count < 2
        || !(names.equals(columns.header()) || names.text().startsWith("\""))) {
      return;
    }
    Set<String> rowNames = new HashSet<>();
    for (Line row : head.subList(preamble, head.size())) {
      List<String> cells = Cells.filled(row.text(), columns.separator());
      if (cells.size() != count + 1 || !Ids.isWhole(cells.get(2)) || !rowNames.add(cells.get(0))) {
        return;
      }
    }
    throw names.refusal(
        "%d names over %d columns, of which the first may number the rows; %s"
            .formatted(count, count + 1, CHOOSE));
  }

  private BadTextException noEdges(Line first) throws BadTextException {
    if (!chosen.isEmpty() && !chosenByNumber) {
      return first.refusal(
          "no header names both %s and %s"
              .formatted(Line.quote(chosen.get(0)), Line.quote(chosen.get(1))));
    }
    if (headerOption == Header.YES && head.size() == 1) {
      return first.refusal("a header, but no edge follows it");
    }
    checkNoBadIds(first, Cells.separatorOf(first.text()));
    return first.refusal(
        chosenByNumber || headerOption != Header.AUTO
            ? "%s has no ids in columns %d and %d".formatted(first.quoted(), source + 1, target + 1)
            : first.quoted()
                + " starts no heap file of a known format; the lines of an edge list begin with two numeric ids, unless --skip-lines or --columns says where they are");
  }
}
