package dev.greyset.heapsim.formats.text;

import dev.greyset.heapsim.Heap;
import dev.greyset.heapsim.TextOptions.Direction;
import dev.greyset.heapsim.load.Load;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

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
  public Set<Option> options() {
    return Set.of(Option.PAYLOAD, Option.ROOTS, Option.DIRECTION);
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
    checkHasSizeLine(lines, load);
    Size size = size(head.get(0));
    if (size.entries() == 0 && load.chosenRoots().isEmpty()) {
      throw size.line().refusal("no entries, and so no first edge to take the root from");
    }
    lines.skip(1);
    Direction direction = load.options().text().direction();
    boolean mirrored =
        direction == Direction.AUTO ? banner.mirrored() : direction == Direction.UNDIRECTED;
    Heap heap = entries(lines, size, mirrored, load).buildNumbered(size.rows());
    List<String> first =
        head.size() > 1 ? Cells.filled(head.get(1).text(), size.separator()) : List.of("");
    load.note(
        "read as Matrix Market: size on line %d; source in column 1, target in column 2; %s ignored; %s, by %s; %s"
            .formatted(
                size.line().number(),
                first.size() > 2 ? "values" : "no column",
                mirrored ? "undirected" : "directed",
                direction == Direction.AUTO ? "line " + bannerLine.number() : "--direction",
                describeRoots(load, Ids.count(first.get(0)) + ", the first entry's row")));
    return heap;
  }

  /**
   * Without a size line the first entry stands in its place, and may be three whole numbers too.
   */
  private static void checkHasSizeLine(Lines lines, Load load) throws BadTextException {
    List<Line> head = lines.head();
    Line first = head.get(0);
    long[] size = numbers(first.text());
    Line comment = null;
    for (Line each : lines.headComments()) {
      boolean sizeLike =
          each.number() < first.number() && isSize(numbers(each.text().replace('%', ' ')));
      comment = sizeLike ? each : comment;
    }
    String hint =
        comment == null ? "" : "; line " + comment.number() + " may be it, but is a comment";
    boolean missing = size.length != 3 || (size[2] < 0 && !Ids.isWhole(cells(first.text()).get(2)));
    if (isSize(size) && (size[0] != size[1] || size[0] == 1 || comment != null)) {
      missing =
          head.size() - 1 > size[2]
              || head.stream()
                  .skip(1)
                  .map(entry -> numbers(entry.text()))
                  .anyMatch(
                      entry -> entry.length > 1 && (entry[0] > size[0] || entry[1] > size[1]));
    }
    if (missing) {
      throw first.refusal(
          first.quoted()
              + " is not a size line for what follows, so the size line is missing (rows, columns, entries)"
              + hint);
    }
    if (comment != null && numbers(comment.text().replace('%', ' '))[2] == size[2] + 1) {
      load.warn(first.at(first.quoted() + " was taken for the size line" + hint));
    }
  }

  private static boolean isSize(long[] numbers) {
    return numbers.length == 3 && Arrays.stream(numbers).allMatch(number -> number >= 0);
  }

  private static long[] numbers(String text) {
    return cells(text).stream().mapToLong(Ids::count).toArray();
  }

  private static List<String> cells(String text) {
    return Cells.filled(text, separatorOf(text));
  }

  private static char separatorOf(String text) {
    char separator = Cells.separatorOf(text);
    return separator == '\t' ? Cells.BLANKS : separator;
  }

  private static Size size(Line line) throws BadTextException {
    List<String> cells = cells(line.text());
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
    return new Size(line, separatorOf(line.text()), rows, entries);
  }

  private static EdgeTable entries(Lines lines, Size size, boolean mirrored, Load load)
      throws IOException {
    EdgeTable edges = new EdgeTable(load);
    if (mirrored) {
      edges.mirror();
    }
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
      if (mirrored && row != column) {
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
