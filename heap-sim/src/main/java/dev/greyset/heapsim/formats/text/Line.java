package dev.greyset.heapsim.formats.text;

import java.util.regex.Pattern;

/** A line of a text file, without its line end. Numbers start at 1. */
record Line(long number, String text) {
  private static final int LONGEST_QUOTE = 40;
  private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{C}\\p{Zl}\\p{Zp}]");

  /** What a spreadsheet leaves of a failed formula. It stands for an id, so it is no comment. */
  private static final Pattern FAILED_FORMULA =
      Pattern.compile("#(N/A|(DIV/0|REF|VALUE|NUM|NULL|SPILL)!|NAME\\?)");

  /** Whether the line holds nothing but blanks, separators and empty quotes. */
  boolean isEmpty() {
    return firstContent() == text.length();
  }

  boolean isComment() {
    int at = 0;
    while (at < text.length() && (Cells.isBlank(text.charAt(at)) || text.charAt(at) == '"')) {
      at++;
    }
    return Cells.startsComment(text, at)
        && !FAILED_FORMULA.matcher(text).region(at, text.length()).lookingAt();
  }

  /** Whether this is a header again, as joining files leaves it. */
  boolean repeats(Line header) {
    return text.endsWith(header.text) && new Line(0, text.replace(header.text, "")).isEmpty();
  }

  private int firstContent() {
    int at = 0;
    while (at < text.length()) {
      char c = text.charAt(at);
      if (!Cells.isBlank(c) && c != '"' && Cells.SEPARATORS.indexOf(c) < 0) {
        break;
      }
      at++;
    }
    return at;
  }

  /** Prefixes a message with this line's number. */
  String at(String message) {
    return "line " + number + ": " + message;
  }

  BadTextException refusal(String cause) {
    return new BadTextException(at(cause));
  }

  String quoted() {
    return quote(text);
  }

  /** Makes a piece of a file fit for a one-line message. */
  static String quote(String text) {
    String start = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    return "'" + UNPRINTABLE.matcher(start).replaceAll(" ").strip() + "'";
  }
}
