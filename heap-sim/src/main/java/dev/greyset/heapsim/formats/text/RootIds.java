package dev.greyset.heapsim.formats.text;

import dev.greyset.heapsim.HeapFormatException;
import dev.greyset.heapsim.LoadOptions;
import dev.greyset.heapsim.formats.Input;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;

/** Reads the ids of chosen roots: a list, or one column of a table with a header. */
public final class RootIds {
  private static final int EVERY_COLUMN = -1;

  private RootIds() {}

  /** Reads a file, which may be compressed or a pipe. */
  public static long[] read(Path file, Consumer<String> warnings) throws IOException {
    try (Input input = Input.open(file, LoadOptions.defaults().progress())) {
      if (!TextDecoding.isText(input.head())) {
        throw new BadTextException("not a text file of root ids");
      }
      return read(new Lines(input), warning -> warnings.accept(file + ": " + warning));
    } catch (BadTextException e) {
      throw new HeapFormatException(file + ": " + e.getMessage());
    }
  }

  private static long[] read(Lines lines, Consumer<String> warnings) throws IOException {
    List<Line> head = lines.head();
    int preamble = 0;
    while (preamble < head.size()
        && cells(head.get(preamble).text()).stream().noneMatch(Ids::resemblesId)) {
      preamble++;
    }
    if (preamble == head.size()) {
      throw new BadTextException("no root ids: expected one on each line, decimal or after 0x");
    }
    List<Line> rows = head.subList(preamble, head.size());
    char separator = Cells.separatorOf(rows.get(0).text());
    int column = column(head.subList(0, preamble), rows, separator, warnings);
    List<String> sample = new ArrayList<>();
    for (Line row : rows) {
      sample.addAll(rootsIn(row, separator, column));
    }
    Ids ids = Ids.usedIn(sample);
    LongArrayList roots = new LongArrayList();
    lines.skip(preamble);
    for (Line line = lines.next(); line != null; line = lines.next()) {
      if (column == EVERY_COLUMN
          && rows.size() > 1
          && Ids.hasThousandsSeparators(line.text().strip())) {
        throw line.refusal(
            line.quoted() + " is ambiguous; write one id a line, without thousands separators");
      }
      for (String cell : rootsIn(line, separator, column)) {
        roots.add(ids.parse(cell, line, "the root"));
      }
    }
    return roots.toArray();
  }

  private static int column(
      List<Line> titles, List<Line> rows, char separator, Consumer<String> warnings)
      throws BadTextException {
    Line first = rows.get(0);
    int width = cells(first.text()).size();
    List<String> names =
        titles.isEmpty()
            ? List.of()
            : Cells.filled(titles.get(titles.size() - 1).text(), separator);
    List<Integer> named = ColumnNames.ROOT.in(names);
    if (named.isEmpty()) {
      named = ColumnNames.ID.in(names).stream().filter(i -> !names.get(i).isEmpty()).toList();
    }
    boolean table = rows.size() > 1 && rows.stream().allMatch(r -> cells(r.text()).size() == width);
    if (named.size() == 1
        && names.size() > 1
        && width > 1
        && (table || separator != Cells.BLANKS)) {
      return named.get(0);
    }
    if (width > 1 && (table || (names.size() == width && separator != Cells.BLANKS))) {
      throw first.refusal(
          "a table of %d columns; name the one with the ids 'root' in a header".formatted(width));
    }
    if (named.isEmpty()) {
      titles.forEach(title -> warnings.accept(title.at(title.quoted() + " was taken for a title")));
    }
    return EVERY_COLUMN;
  }

  private static List<String> rootsIn(Line line, char separator, int column)
      throws BadTextException {
    if (column == EVERY_COLUMN) {
      return cells(line.text()).stream().filter(cell -> !cell.isEmpty()).toList();
    }
    List<String> cells = cells(line.text(), separator);
    if (column >= cells.size()) {
      throw line.refusal(line.quoted() + " has no column " + (column + 1));
    }
    return cells.subList(column, column + 1);
  }

  private static List<String> cells(String text) {
    return cells(text, Cells.separatorOf(text));
  }

  /** Chrome's DevTools show an id as {@code @123}. */
  private static List<String> cells(String text, char separator) {
    return Cells.filled(text, separator).stream()
        .map(cell -> cell.startsWith("@") ? cell.substring(1) : cell)
        .toList();
  }
}
