package dev.greyset.heapsim.formats.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The lines of a text that say something. They may end in LF, CRLF or CR. Unlike a {@code
 * BufferedReader}, this bounds a line's length, so no file can fill the Java heap.
 */
final class Lines {
  static final int LONGEST_LINE = 1 << 20;
  private static final int LONGEST_COMMENT = 1 << 12;
  private static final int HEAD_LINES = 64;

  private final Reader reader;
  private final char[] buffer = new char[1 << 14];
  private final StringBuilder carried = new StringBuilder();
  private final List<Line> head = new ArrayList<>();
  private final List<Line> headComments = new ArrayList<>();
  private int consumed;
  private int position;
  private int limit;
  private long number;
  private boolean afterCarriageReturn;

  /** Leaves out the first {@code skipped} lines, except for what their comments declare. */
  Lines(InputStream in, int skipped) throws IOException {
    reader = TextDecoding.reader(in);
    for (String text; number < skipped && (text = readText()) != null; ) {
      Line line = new Line(++number, text);
      if (line.isComment()) {
        keepComment(line);
      }
    }
    int headChars = 0;
    while (head.size() < HEAD_LINES && headChars < LONGEST_LINE) {
      Line line = read(this::keepComment);
      if (line == null) {
        break;
      }
      head.add(line);
      headChars += line.text().length();
    }
  }

  /** The first lines, which {@link #next} will still return. */
  List<Line> head() {
    return head;
  }

  /** The comments before and among the first lines. Of very many, the middle ones are left out. */
  List<Line> headComments() {
    return headComments;
  }

  /** Consumes lines of the head. */
  void skip(int count) {
    consumed += count;
  }

  /** Returns the next line that is neither empty nor a comment, or null at the end. */
  @Nullable Line next() throws IOException {
    return consumed < head.size() ? head.get(consumed++) : read(comment -> {});
  }

  private void keepComment(Line comment) {
    if (headComments.size() == HEAD_LINES) {
      headComments.remove(HEAD_LINES / 2);
    }
    String text = comment.text();
    headComments.add(
        new Line(comment.number(), text.substring(0, Math.min(text.length(), LONGEST_COMMENT))));
  }

  private @Nullable Line read(Consumer<Line> comments) throws IOException {
    for (String text = readText(); text != null; text = readText()) {
      Line line = new Line(++number, text);
      if (line.isComment()) {
        comments.accept(line);
      } else if (!line.isEmpty()) {
        return Cells.endsInsideQuotes(text) ? joined(line) : line;
      }
    }
    return null;
  }

  /** A spreadsheet keeps a label's line breaks, inside quotes. A stray quote must hide no edge. */
  private Line joined(Line first) throws IOException {
    StringBuilder row = new StringBuilder(first.text());
    for (String text = readText(); text != null; text = readText()) {
      number++;
      List<String> cells = Cells.split(text, Cells.separatorOf(text));
      if (row.length() > LONGEST_LINE || (cells.size() > 1 && Ids.isId(cells.get(0)))) {
        break;
      }
      row.append(' ').append(text);
      if (Cells.hasOddQuotes(text)) {
        return new Line(first.number(), row.toString());
      }
    }
    throw first.refusal("a quote is not closed before the next row");
  }

  private @Nullable String readText() throws IOException {
    carried.setLength(0);
    while (position < limit || fill()) {
      if (afterCarriageReturn && buffer[position] == '\n') {
        position++;
      }
      afterCarriageReturn = false;
      int start = position;
      while (position < limit && buffer[position] != '\n' && buffer[position] != '\r') {
        if (buffer[position++] == 0) {
          throw refusal("a zero byte; the file is damaged, mixes encodings or is not text");
        }
      }
      int length = position - start;
      if (carried.length() + length > LONGEST_LINE) {
        throw refusal("longer than " + LONGEST_LINE + " characters");
      }
      if (position < limit) {
        afterCarriageReturn = buffer[position++] == '\r';
        return carried.isEmpty()
            ? new String(buffer, start, length)
            : carried.append(buffer, start, length).toString();
      }
      carried.append(buffer, start, length);
    }
    return carried.isEmpty() ? null : carried.toString();
  }

  private boolean fill() throws IOException {
    position = 0;
    limit = Math.max(0, reader.read(buffer));
    return limit > 0;
  }

  private BadTextException refusal(String cause) {
    return new Line(number + 1, "").refusal(cause);
  }
}
