package dev.greyset.heapsim.formats.text;

import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Pattern;

/** The ways in which a file writes its ids, which are unsigned 64-bit numbers. */
enum Ids {
  /** Decimal, or hexadecimal after {@code 0x}. */
  DECIMAL(10),
  /** Hexadecimal with or without {@code 0x}, as {@code %lx} prints addresses. */
  HEXADECIMAL(16);

  private static final int DIGITS_THAT_FIT = 15;
  private static final Pattern BARE_HEX = Pattern.compile("\\p{XDigit}{1,16}");
  private static final Pattern ADDRESS = Pattern.compile("(?=.*[a-fA-F])\\p{XDigit}{6,16}");
  private static final Pattern NUMERIC_START = Pattern.compile("[\"'(]?[-+\\u2212]?\\p{Nd}");
  private static final Pattern GROUPED = Pattern.compile("\\d{1,3}([.,' \\u00A0\\u202F]\\d{3})+");
  private static final Pattern FLOATING =
      Pattern.compile("\\d{1,20}(\\.\\d{1,30})?([eE]\\+?\\d{1,2})?");

  /** R writes round numbers so, and loses nothing by it. */
  private static final Pattern ROUND = Pattern.compile("\\de\\+\\d\\d");

  /** From here on, a floating-point number may stand for several ids. */
  private static final BigDecimal INEXACT = BigDecimal.valueOf(1L << 53);

  private final int radix;

  Ids(int radix) {
    this.radix = radix;
  }

  /** Goes by the majority, so that one mistyped decimal id is refused and not reinterpreted. */
  static Ids usedIn(List<String> sample) {
    long addresses = sample.stream().filter(ADDRESS.asMatchPredicate()).count();
    return 2 * addresses > sample.size() ? HEXADECIMAL : DECIMAL;
  }

  /** Whether a cell is written as an id in either way. It may still be too large. */
  static boolean isId(String cell) {
    return isWhole(cell) || FLOATING.matcher(cell).matches() || ADDRESS.matcher(cell).matches();
  }

  static boolean isWhole(String cell) {
    boolean prefixed = hasPrefix(cell);
    for (int i = prefixed ? 2 : 0; i < cell.length(); i++) {
      if (digit(cell.charAt(i), prefixed ? 16 : 10) < 0) {
        return false;
      }
    }
    return !cell.isEmpty();
  }

  /** Whether a cell may be meant as an id, if a damaged one. */
  static boolean resemblesId(String cell) {
    return NUMERIC_START.matcher(cell).lookingAt() || isId(cell);
  }

  static boolean isNegative(String cell) {
    return (cell.startsWith("-") || cell.startsWith("\u2212")) && isId(cell.substring(1));
  }

  /** Returns the whole number in a cell, or a negative one if it holds none below 2^63. */
  static long count(String cell) {
    try {
      return DECIMAL.parse(cell);
    } catch (NumberFormatException e) {
      return -1;
    }
  }

  static boolean hasThousandsSeparators(String cell) {
    return GROUPED.matcher(cell).matches();
  }

  /**
   * Returns the id in a cell.
   *
   * @param role what the cell is, such as "the source"
   */
  long parse(String cell, Line line, String role) throws BadTextException {
    try {
      return parse(cell);
    } catch (NumberFormatException e) {
      throw line.refusal(role + " " + e.getMessage());
    }
  }

  /** Returns the id in a cell, or throws with the cause as a predicate: "is empty". */
  long parse(String cell) {
    boolean prefixed = hasPrefix(cell);
    int from = prefixed ? 2 : 0;
    int base = prefixed ? 16 : radix;
    long value = 0;
    for (int i = from; i < cell.length(); i++) {
      int digit = digit(cell.charAt(i), base);
      if (digit < 0) {
        return parseFloating(cell);
      }
      value = value * base + digit;
    }
    if (cell.length() == from) {
      throw cell.isEmpty() ? new NumberFormatException("is empty") : refusal(cell, "has no digits");
    }
    try {
      return cell.length() - from <= DIGITS_THAT_FIT
          ? value
          : Long.parseUnsignedLong(cell, from, cell.length(), base);
    } catch (NumberFormatException e) {
      throw refusal(cell, "does not fit in 64 bits");
    }
  }

  /** Takes what pandas, NumPy and R make of whole numbers, where no digit can have been lost. */
  private long parseFloating(String cell) {
    if (isNegative(cell)) {
      throw refusal(cell, "is not an id: it is negative");
    }
    if (hasThousandsSeparators(cell)) {
      throw refusal(cell, "is ambiguous; write ids without thousands separators or decimals");
    }
    if (this == DECIMAL && BARE_HEX.matcher(cell).matches()) {
      throw refusal(cell, "is not a decimal id; write hexadecimal ids with 0x");
    }
    if (this != DECIMAL || !FLOATING.matcher(cell).matches()) {
      throw refusal(cell, "is not an id: a whole number from 0 up, decimal or after 0x");
    }
    BigDecimal number = new BigDecimal(cell);
    if (number.stripTrailingZeros().scale() > 0) {
      throw refusal(cell, "is not a whole number");
    }
    if (number.compareTo(INEXACT) >= 0 || (number.scale() < 0 && !ROUND.matcher(cell).matches())) {
      throw refusal(cell, "may have been rounded; export ids with all their digits");
    }
    return number.longValueExact();
  }

  private static boolean hasPrefix(String cell) {
    return cell.startsWith("0x") || cell.startsWith("0X");
  }

  private static int digit(char c, int base) {
    return c < 0x80 ? Character.digit(c, base) : -1;
  }

  private static NumberFormatException refusal(String cell, String cause) {
    return new NumberFormatException(Line.quote(cell) + " " + cause);
  }
}
