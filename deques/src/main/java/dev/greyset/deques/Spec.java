package dev.greyset.deques;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A name with options, written {@code name:key=value,key=value}. Every method reports bad text with
 * an {@link IllegalArgumentException} whose one line names the option.
 */
public final class Spec {
  private static final Pattern NUMBER = Pattern.compile("(\\d{1,19}(?:\\.\\d{1,9})?)([KMG]?)");
  private static final Pattern FRACTION = Pattern.compile("(\\d{1,3}(?:\\.\\d+)?|\\.\\d+)(%?)");

  private final String text;
  private final String name;
  private final Map<String, String> options = new LinkedHashMap<>();

  private Spec(String text) {
    this.text = text;
    int colon = text.indexOf(':');
    name = (colon < 0 ? text : text.substring(0, colon)).strip();
    if (colon < 0) {
      return;
    }
    for (String option : text.substring(colon + 1).split(",", -1)) {
      int equals = option.indexOf('=');
      if (equals < 1) {
        throw bad("expected key=value, found '" + option + "'");
      }
      String key = option.substring(0, equals).strip();
      if (options.put(key, option.substring(equals + 1).strip()) != null) {
        throw bad(key + " is given twice");
      }
    }
  }

  /** Parses text such as {@code dynamic} or {@code dynamic:node=64,group=1}. */
  public static Spec parse(String text) {
    return new Spec(text);
  }

  /** Parses an amount of memory, in which K, M and G are powers of 1,024. */
  public static long parseSize(String text) {
    return parseNumber(text, 1024);
  }

  /** Parses a number of things, in which K, M and G are powers of 1,000. */
  public static long parseCount(String text) {
    return parseNumber(text, 1000);
  }

  private static long parseNumber(String text, long kilo) {
    Matcher number = NUMBER.matcher(text.toUpperCase(Locale.ROOT));
    String problem = "'" + text + "' is not a whole number such as 500, 64K, 10M or 2G";
    if (!number.matches()) {
      throw new IllegalArgumentException(problem);
    }
    int power = number.group(2).isEmpty() ? 0 : "KMG".indexOf(number.group(2)) + 1;
    BigDecimal value =
        new BigDecimal(number.group(1)).multiply(BigDecimal.valueOf(kilo).pow(power));
    if (value.compareTo(BigDecimal.valueOf(Long.MAX_VALUE)) > 0) {
      throw new IllegalArgumentException("'" + text + "' is too large");
    }
    try {
      return value.longValueExact();
    } catch (ArithmeticException e) {
      throw new IllegalArgumentException(problem, e);
    }
  }

  /** The part before the colon. */
  public String name() {
    return name;
  }

  /** Throws if an option other than these is present. */
  public void allowOnly(String... keys) {
    for (String key : options.keySet()) {
      if (!List.of(keys).contains(key)) {
        String known = keys.length == 0 ? "it takes none" : "it takes " + String.join(", ", keys);
        throw bad("unknown option '" + key + "'; " + known);
      }
    }
  }

  /** Whether an option is present. */
  public boolean has(String key) {
    return options.containsKey(key);
  }

  /** Reads an option as {@link #parseSize} does, within inclusive bounds. */
  public long size(String key, long fallback, long least, long most) {
    return number(key, fallback, least, most, 1024);
  }

  /** Reads an option as {@link #parseCount} does, within inclusive bounds. */
  public long count(String key, long fallback, long least, long most) {
    return number(key, fallback, least, most, 1000);
  }

  private long number(String key, long fallback, long least, long most, long kilo) {
    String value = options.get(key);
    if (value == null) {
      return fallback;
    }
    long number;
    try {
      number = parseNumber(value, kilo);
    } catch (IllegalArgumentException e) {
      throw bad(key + ": " + e.getMessage());
    }
    if (number < least || number > most) {
      throw bad(key + " must be from " + least + " to " + most + ", not " + value);
    }
    return number;
  }

  /** Reads a share from 0 to 1, written as {@code 0.25} or {@code 25%}. */
  public double fraction(String key, double fallback) {
    String value = options.get(key);
    if (value == null) {
      return fallback;
    }
    Matcher share = FRACTION.matcher(value);
    if (share.matches()) {
      double fraction = Double.parseDouble(share.group(1)) / (share.group(2).isEmpty() ? 1 : 100);
      if (fraction <= 1) {
        return fraction;
      }
    }
    throw bad(key + " must be from 0 to 1, or from 0% to 100%, not '" + value + "'");
  }

  /** Reads one of a few words. The first is the default. */
  public String choice(String key, String... words) {
    String value = options.getOrDefault(key, words[0]);
    if (!List.of(words).contains(value)) {
      throw bad(key + " must be " + String.join(" or ", words) + ", not '" + value + "'");
    }
    return value;
  }

  /** Reads {@code true} or {@code false}. */
  public boolean flag(String key, boolean fallback) {
    return Boolean.parseBoolean(choice(key, String.valueOf(fallback), String.valueOf(!fallback)));
  }

  private IllegalArgumentException bad(String problem) {
    return new IllegalArgumentException(text + ": " + problem);
  }

  /** The text that was parsed. */
  @Override
  public String toString() {
    return text;
  }
}
