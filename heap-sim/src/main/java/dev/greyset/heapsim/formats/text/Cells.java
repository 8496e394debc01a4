package dev.greyset.heapsim.formats.text;

import java.util.ArrayList;
import java.util.List;

/** Splits a line into cells, trimmed and without their quotes or a trailing comment. */
final class Cells {
  /** Stands for any run of spaces and tabs. */
  static final char BLANKS = ' ';

  /** In the order in which they are tried. */
  static final String SEPARATORS = "\t;,|" + BLANKS;

  private static final char END_OF_FILE_MARK = 0x1A;
  private static final char NO_BREAK_SPACE = 0xA0;

  private Cells() {}

  /** A byte-order mark is a blank, since joining files leaves it in the middle. */
  static boolean isBlank(char c) {
    return c == ' '
        || (c >= '\t' && c <= '\r')
        || c == END_OF_FILE_MARK
        || c == TextDecoding.BYTE_ORDER_MARK;
  }

  static boolean startsComment(String text, int at) {
    return at < text.length()
        && (text.charAt(at) == '#' || text.charAt(at) == '%' || text.startsWith("//", at));
  }

  static boolean hasOddQuotes(String text) {
    boolean odd = false;
    for (int at = text.indexOf('"'); at >= 0; at = text.indexOf('"', at + 1)) {
      odd = !odd;
    }
    return odd;
  }

  /** Whether the last cell opens a quote and does not close it. A mark as in 5" opens none. */
  static boolean endsInsideQuotes(String text) {
    if (!hasOddQuotes(text)) {
      return false;
    }
    String single = text.replace("\"\"", "");
    int quote = single.lastIndexOf('"');
    return quote == 0
        || (single.charAt(quote - 1) != BLANKS
            && SEPARATORS.indexOf(single.charAt(quote - 1)) >= 0);
  }

  /** Returns the first of the {@link #SEPARATORS} that stands between cells of the text. */
  static char separatorOf(String text) {
    for (int i = 0; i < SEPARATORS.length(); i++) {
      if (split(text.strip(), SEPARATORS.charAt(i)).size() > 1) {
        return SEPARATORS.charAt(i);
      }
    }
    return BLANKS;
  }

  /** Splits a line and leaves out the empty cells at its end. */
  static List<String> filled(String text, char separator) {
    List<String> cells = split(text, separator);
    int size = cells.size();
    while (size > 0 && cells.get(size - 1).isEmpty()) {
      size--;
    }
    return cells.subList(0, size);
  }

  /** A quote that is never closed stays in its cell, which then is no id. */
  static List<String> split(String text, char separator) {
    List<String> cells = new ArrayList<>(4);
    int at = 0;
    while (true) {
      int start = at;
      while (start < text.length() && isPadding(text.charAt(start), separator)) {
        start++;
      }
      if (separator == BLANKS && (start == text.length() || startsComment(text, start))) {
        return cells;
      }
      at = afterQuotes(text, start);
      while (at < text.length() && !endsCell(text, at, separator)) {
        at++;
      }
      cells.add(bare(text, start, at));
      if (at == text.length() || (separator != BLANKS && text.charAt(at) != separator)) {
        return cells;
      }
      at++;
    }
  }

  private static boolean isPadding(char c, char separator) {
    return (isBlank(c) || c == NO_BREAK_SPACE) && (c != separator || separator == BLANKS);
  }

  private static boolean endsCell(String text, int at, char separator) {
    char c = text.charAt(at);
    return c == separator || (isBlank(c) && (separator == BLANKS || startsComment(text, at + 1)));
  }

  /** Skips a quoted string, in which a doubled quote stands for itself. */
  private static int afterQuotes(String text, int start) {
    if (!text.startsWith("\"", start)) {
      return start;
    }
    int close = text.indexOf('"', start + 1);
    while (close >= 0 && text.startsWith("\"", close + 1)) {
      close = text.indexOf('"', close + 2);
    }
    return close < 0 ? start : close + 1;
  }

  private static String bare(String text, int start, int end) {
    int last = end - 1;
    while (last >= start && isPadding(text.charAt(last), BLANKS)) {
      last--;
    }
    if (last > start
        && (text.charAt(start) == '"' || text.charAt(start) == '\'')
        && text.charAt(last) == text.charAt(start)) {
      return text.substring(start + 1, last).strip();
    }
    return text.substring(start, last + 1);
  }
}
