package dev.greyset.heapsim.formats.text;

import dev.greyset.heapsim.Heap;
import dev.greyset.heapsim.load.Load;
import java.io.IOException;
import java.util.List;

/** NIST's Matrix Market coordinate format, read as the adjacency matrix of a graph. */
public final class MatrixMarketFormat extends TextFormat {
  // A row is an object even if no entry mentions it, so a size line alone could ask for gigabytes.
  private static final long ROWS_ALWAYS_BELIEVED = 1 << 20;
  private static final long MOST_ROWS_PER_ENTRY = 64;

  private record Size(Line line, char separator, long rows, long entries) {}

  @Override
  public String name() {
    return "Matrix Market";
  }

  @Override
  public boolean recognises(byte[] head) {
    return TextDecoding.isText(head)
        && MatrixBanner.START.matcher(TextDecoding.startOf(head)).find();
  }

  @Override
  Heap read(Lines lines, Load load) throws IOException {
    List<Line> head = lines.head();
    Line bannerLine =
        lines.headComments().stream()
            .filter(comment -> MatrixBanner.START.matcher(comment.text()).find())
            .findFirst()
            .orElseThrow(() -> load.refuse("the %%MatrixMarket line must come first"));
    MatrixBanner banner = MatrixBanner.of(bannerLine);
    if (head.isEmpty()) {
      throw bannerLine.refusal("no size line follows");
    }
    Size size = size(head.get(0));
    if (size.entries() == 0 && load.chosenRoots().isEmpty()) {
      throw size.line().refusal("no entries, and so no first edge to take the root from");
    }
    lines.skip(1);
    return entries(lines, size, banner, load).buildNumbered(size.rows());
  }

  private static Size size(Line line) throws BadTextException {
    char separator = Cells.separatorOf(line.text());
    separator = separator == '\t' ? Cells.BLANKS : separator;
    List<String> cells = Cells.filled(line.text(), separator);
    if (cells.size() != 3) {
      throw line.refusal(line.quoted() + " is not a size line: rows, columns and entries");
    }
    long rows = Ids.DECIMAL.parse(cells.get(0), line, "the number of rows");
    long columns = Ids.DECIMAL.parse(cells.get(1), line, "the number of columns");
    long entries = Ids.DECIMAL.parse(cells.get(2), line, "the number of entries");
    if (rows != columns) {
      throw line.refusal(
          "a %s by %s matrix is not square, so not a graph".formatted(cells.get(0), cells.get(1)));
    }
    if (rows < 0 || entries < 0 || entries > Heap.MOST_BYTES / Integer.BYTES) {
      throw line.refusal(line.quoted() + " is over the heap's limit of 32 GiB");
    }
    if (rows > ROWS_ALWAYS_BELIEVED + MOST_ROWS_PER_ENTRY * entries) {
      throw line.refusal(
          "claims %d rows for only %d entries; an edge list leaves out the unused ids"
              .formatted(rows, entries));
    }
    return new Size(line, separator, rows, entries);
  }

  private static EdgeTable entries(Lines lines, Size size, MatrixBanner banner, Load load)
      throws IOException {
    EdgeTable edges = new EdgeTable(load);
    long count = 0;
    int width = 0;
    int triangle = 0;
    boolean warned = false;
    for (Line line = lines.next(); line != null; line = lines.next()) {
      if (++count > size.entries()) {
        throw line.refusal(
            "more than the %d entries that line %d states"
                .formatted(size.entries(), size.line().number()));
      }
      List<String> cells = Cells.filled(line.text(), size.separator());
      width = count == 1 ? Math.max(2, cells.size()) : width;
      if (cells.size() != width) {
        throw line.refusal(line.quoted() + " is not an entry of " + width + " numbers");
      }
      long row = index(cells.get(0), line, "the row", size);
      long column = index(cells.get(1), line, "the column", size);
      edges.add(row, column);
      if (banner.mirrored() && row != column) {
        edges.add(column, row);
        if (triangle == -Long.signum(row - column) && !warned) {
          load.warn(line.at("a symmetric matrix with entries in both triangles; all are mirrored"));
          warned = true;
        }
        triangle = Long.signum(row - column);
      }
    }
    if (count < size.entries()) {
      throw size.line()
          .refusal(
              "states %d entries, but the file ends after %d".formatted(size.entries(), count));
    }
    return edges;
  }

  private static long index(String cell, Line line, String role, Size size)
      throws BadTextException {
    long index = Ids.DECIMAL.parse(cell, line, role);
    if (index < 1 || index > size.rows()) {
      throw line.refusal(role + " " + Line.quote(cell) + " is not between 1 and " + size.rows());
    }
    return index;
  }
}
