package dev.greyset.bench.results;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.QuoteMode;
import org.jspecify.annotations.Nullable;

/** results.csv: a line of statistics for each row. A value that does not exist is left empty. */
public final class ResultsCsv {
  private static final CSVFormat FORMAT =
      CSVFormat.RFC4180.builder().setQuoteMode(QuoteMode.NON_NUMERIC).get();

  /** What a spreadsheet would evaluate, even in quotes; and the escape, so it can be undone. */
  private static final Pattern FORMULA = Pattern.compile("[\\t\\r\\n']|\\s*[-=+@]");

  private record Column(String name, Function<Row, @Nullable Object> value) {}

  private final List<Column> columns = new ArrayList<>();

  private ResultsCsv() {
    setting("heap", c -> c.heap().name());
    setting("heapIdentity", c -> c.heap().identity());
    setting("objects", c -> c.heap().objects());
    setting("references", c -> c.heap().references());
    setting("roots", c -> c.heap().roots());
    setting("deque", Configuration::deque);
    setting("overflow", Configuration::overflow);
    setting("threads", Configuration::threads);
    setting("stackBytes", Configuration::stackBytes);
    setting("multiprogramming", Configuration::multiprogramming);
    setting("loop", Configuration::loop);
    setting("simulated", Configuration::simulated);
    setting("seed", Configuration::seed);
    setting("warmup", Configuration::warmup);
    setting("repeats", Configuration::repeats);
    column("status", row -> row.status().word());
    column("message", Row::message);
    column("runs", row -> row.runs().size());
    column("succeededRuns", row -> new Summary(row).succeeded());
    column("wrongRuns", row -> new Summary(row).wrong());
    column("overflowedRuns", row -> new Summary(row).overflowed());
    withInterval("completion", Summary::completion);
    withInterval("markMillis", s -> s.cost().filter(e -> !s.row().configuration().simulated()));
    withInterval("steps", s -> s.cost().filter(e -> s.row().configuration().simulated()));
    statistic("confidence", Summary::cost, Estimate::confidence);
    median("overflows", Run::overflows);
    median("steals", Run::steals);
    median("emptySteals", Run::emptySteals);
    median("lostSteals", Run::lostSteals);
    median("peakStackBytes", Run::peakStackBytes);
    median("peakOverflowBytes", Run::peakOverflowBytes);
    statistic(
        "lockWaitNanos",
        s -> s.median(Run::lockWaitNanos).filter(e -> !s.row().configuration().simulated()),
        Estimate::value);
    median("utilisation", Run::utilisation);
    statistic("imbalance", Summary::imbalance, Estimate::value);
    column("greyset", row -> row.environment().greyset());
    column("jvm", row -> row.environment().jvm());
    column("jvmFlags", row -> String.join(" ", row.environment().jvmFlags()));
    column("os", row -> row.environment().os());
    column("cpu", row -> row.environment().cpu());
    column("processors", row -> row.environment().processors());
    column("memoryBytes", row -> row.environment().memoryBytes());
    column("host", row -> row.environment().host());
  }

  public static String format(List<Study> studies) throws IOException {
    List<Column> columns = new ResultsCsv().columns;
    StringBuilder csv = new StringBuilder();
    FORMAT.printRecord(csv, columns.stream().map(Column::name).toArray());
    for (Study study : studies) {
      for (Row row : study.rows()) {
        FORMAT.printRecord(csv, columns.stream().map(c -> inert(c.value.apply(row))).toArray());
      }
    }
    return csv.toString();
  }

  private static @Nullable Object inert(@Nullable Object value) {
    return value instanceof String text && FORMULA.matcher(text).lookingAt() ? "'" + text : value;
  }

  private void column(String name, Function<Row, @Nullable Object> value) {
    columns.add(new Column(name, value));
  }

  private void setting(String name, Function<Configuration, @Nullable Object> value) {
    column(name, row -> value.apply(row.configuration()));
  }

  private void median(String name, ToDoubleFunction<Run> measure) {
    statistic(name, summary -> summary.median(measure), Estimate::value);
  }

  private void withInterval(String name, Function<Summary, Optional<Estimate>> estimate) {
    statistic(name, estimate, Estimate::value);
    statistic(name + "Low", estimate, Estimate::low);
    statistic(name + "High", estimate, Estimate::high);
  }

  private void statistic(
      String name, Function<Summary, Optional<Estimate>> of, ToDoubleFunction<Estimate> part) {
    column(
        name,
        row -> of.apply(new Summary(row)).map(e -> decimal(part.applyAsDouble(e))).orElse(null));
  }

  /** Without an exponent, a needless ".0", or the noise in a double's last digits. */
  private static BigDecimal decimal(double value) {
    BigDecimal exact = BigDecimal.valueOf(value).round(new MathContext(14)).stripTrailingZeros();
    return exact.setScale(Math.max(0, exact.scale()));
  }
}
