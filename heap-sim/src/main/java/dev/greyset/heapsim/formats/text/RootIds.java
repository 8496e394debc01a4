package dev.greyset.heapsim.formats.text;

import dev.greyset.heapsim.HeapFormatException;
import dev.greyset.heapsim.LoadOptions;
import dev.greyset.heapsim.input.Input;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;
import org.jspecify.annotations.Nullable;

/** Reads the ids of chosen roots: a list, or one column of a table with a header. */
public final class RootIds {
  /** The column of a table that holds the roots. */
  private record Column(char separator, int index) {}

  private RootIds() {}

  /** Reads a file, which may be compressed or a pipe. */
  public static long[] read(Path file, Consumer<String> warnings) throws IOException {
    try (Input input = Input.open(file, LoadOptions.defaults().progress())) {
      if (!TextDecoding.isText(input.head())) {
        throw new BadTextException("not a text file of root ids");
      }
      return read(new Lines(input, 0), warning -> warnings.accept(file + ": " + warning));
    } catch (BadTextException e) {
      throw new HeapFormatException(file + ": " + e.getMessage());
    }
  }

  private static long[] read(Lines lines, Consumer<String> warnings) throws IOException {
    List<Line> head = lines.head();
    int preamble = 0;
    Column column = null;
    while (column == null
        && preamble < head.size()
        && cells(head.get(preamble).text()).stream().noneMatch(Ids::resemblesId)) {
      preamble++;
      column = namedColumn(head.get(preamble - 1), head.subList(preamble, head.size()));
    }
    if (preamble == head.size()) {
      throw new BadTextException("no root ids: expected one on each line, decimal or after 0x");
    }
    List<Line> rows = head.subList(preamble, head.size());
    if (column == null) {
      checkIsList(head.subList(0, preamble), rows, warnings);
    }
    List<String> sample = new ArrayList<>();
    for (Line row : rows) {
      sample.addAll(rootsIn(row, column));
    }
    Ids ids = Ids.usedIn(sample);
    LongArrayList roots = new LongArrayList();
    lines.skip(preamble);
    for (Line line = lines.next(); line != null; line = lines.next()) {
      if (column == null && rows.size() > 1 && Ids.hasThousandsSeparators(line.text().strip())) {
        throw line.refusal(
            line.quoted() + " is ambiguous; write one id a line, without thousands separators");
      }
      for (String cell : rootsIn(line, column)) {
        roots.add(ids.parse(cell, line, "the root"));
      }
    }
    return roots.toArray();
  }

  private static @Nullable Column namedColumn(Line header, List<Line> rows) {
    char separator = Cells.separatorOf(header.text());
    List<String> names = Cells.filled(header.text(), separator);
    List<Integer> named = rootColumns(names);
    // Words with blanks between them may be a title: "Root ids".
    boolean table = separator != Cells.BLANKS || isTable(rows, names.size());
    return table && names.size() > 1 && named.size() == 1
        ? new Column(separator, named.get(0))
        : null;
  }

  private static List<Integer> rootColumns(List<String> names) {
    List<Integer> roots = ColumnNames.ROOT.in(names);
    return roots.isEmpty()
        ? ColumnNames.ID.in(names).stream().filter(i -> !names.get(i).isEmpty()).toList()
        : roots;
  }

  private static boolean isTable(List<Line> rows, int width) {
    return rows.size() > 1 && rows.stream().allMatch(row -> cells(row.text()).size() == width);
  }

  /** Every cell of a list is a root, so a table must not pass for one. */
  private static void checkIsList(List<Line> titles, List<Line> rows, Consumer<String> warnings)
      throws BadTextException {
    Line first = rows.get(0);
    int width = cells(first.text()).size();
    String header = titles.isEmpty() ? "" : titles.get(titles.size() - 1).text();
    boolean headed = Cells.separatorOf(header) != Cells.BLANKS && cells(header).size() == width;
    if (width > 1 && (headed || isTable(rows, width))) {
      throw first.refusal(
          "a table of %d columns; name the one with the ids 'root' in a header".formatted(width));
    }
    if (rootColumns(cells(header)).isEmpty()) {
      titles.forEach(title -> warnings.accept(title.at(title.quoted() + " was taken for a title")));
    }
  }

  private static List<String> rootsIn(Line line, @Nullable Column column) throws BadTextException {
    if (column == null) {
      return cells(line.text()).stream().filter(cell -> !cell.isEmpty()).toList();
    }
    List<String> cells = cells(line.text(), column.separator());
    if (column.index() >= cells.size()) {
      throw line.refusal(line.quoted() + " has no column " + (column.index() + 1));
    }
    return List.of(cells.get(column.index()));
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
