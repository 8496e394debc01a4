package dev.greyset.bench.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** Lines up text in columns. */
public final class Table {
  private final int leftColumns;
  private final List<List<String>> rows = new ArrayList<>();

  /** The first {@code leftColumns} columns are aligned left, and the others right. */
  public Table(int leftColumns) {
    this.leftColumns = leftColumns;
  }

  /** Replaces control characters, which a file name may hold, so that a line stays one line. */
  public static String printable(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]+", " ");
  }

  public void row(String... cells) {
    rows.add(Stream.of(cells).map(Table::printable).toList());
  }

  public void print(PrintWriter out) {
    int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
    for (List<String> row : rows) {
      for (int i = 0; i < row.size(); i++) {
        widths[i] = Math.max(widths[i], row.get(i).length());
      }
    }
    for (List<String> row : rows) {
      StringJoiner line = new StringJoiner("  ");
      for (int i = 0; i < row.size(); i++) {
        String padding = " ".repeat(widths[i] - row.get(i).length());
        line.add(i < leftColumns ? row.get(i) + padding : padding + row.get(i));
      }
      out.println(line.toString().stripTrailing());
    }
  }
}
