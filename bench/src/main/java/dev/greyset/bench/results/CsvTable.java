package dev.greyset.bench.results;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.QuoteMode;
import org.jspecify.annotations.Nullable;

/** Columns over rows, written as CSV. A value that does not exist is left empty. */
final class CsvTable {
  private static final CSVFormat FORMAT =
      CSVFormat.RFC4180.builder().setQuoteMode(QuoteMode.NON_NUMERIC).get();

  /** What a spreadsheet would evaluate, even in quotes; and the escape, so it can be undone. */
  private static final Pattern FORMULA = Pattern.compile("[\\t\\r\\n']|\\s*[-=+@]");

  private final Map<String, Function<Row, @Nullable Object>> columns = new LinkedHashMap<>();

  void column(String name, Function<Row, @Nullable Object> value) {
    columns.put(name, value);
  }

  void setting(String name, Function<Configuration, @Nullable Object> value) {
    column(name, row -> value.apply(row.configuration()));
  }

  /** A column for one part of something that a row may lack. */
  <T> void part(String name, Function<Row, Optional<T>> whole, Function<T, @Nullable Object> part) {
    column(name, row -> whole.apply(row).map(part).orElse(null));
  }

  String format(List<Row> rows) throws IOException {
    StringBuilder csv = new StringBuilder();
    FORMAT.printRecord(csv, columns.keySet().toArray());
    for (Row row : rows) {
      FORMAT.printRecord(csv, columns.values().stream().map(c -> cell(c.apply(row))).toArray());
    }
    return csv.toString();
  }

  private static @Nullable Object cell(@Nullable Object value) {
    if (value instanceof Double number) {
      return Double.isFinite(number) ? decimal(number) : null;
    }
    return value instanceof String text && FORMULA.matcher(text).lookingAt() ? "'" + text : value;
  }

  /** Without an exponent, a needless ".0", or the noise in a double's last digits. */
  private static BigDecimal decimal(double value) {
    BigDecimal exact = BigDecimal.valueOf(value).round(new MathContext(14)).stripTrailingZeros();
    return exact.setScale(Math.max(0, exact.scale()));
  }
}
