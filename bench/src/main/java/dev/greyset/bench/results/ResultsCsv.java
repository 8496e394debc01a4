package dev.greyset.bench.results;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** results.csv: a line of statistics for each row. */
public final class ResultsCsv {
  private final CsvTable table = new CsvTable();

  private ResultsCsv() {
    table.setting("heap", c -> c.heap().name());
    table.setting("heapIdentity", c -> c.heap().identity());
    table.setting("objects", c -> c.heap().objects());
    table.setting("references", c -> c.heap().references());
    table.setting("roots", c -> c.heap().roots());
    table.setting("deque", Configuration::deque);
    table.setting("overflow", Configuration::overflow);
    table.setting("threads", Configuration::threads);
    table.setting("stackBytes", Configuration::stackBytes);
    table.setting("multiprogramming", Configuration::multiprogramming);
    table.setting("loop", Configuration::loop);
    table.setting("simulated", Configuration::simulated);
    table.setting("seed", Configuration::seed);
    table.setting("warmup", Configuration::warmup);
    table.setting("repeats", Configuration::repeats);
    table.column("status", row -> row.status().word());
    table.column("message", Row::message);
    table.column("runs", row -> row.runs().size());
    table.column("succeededRuns", row -> new Summary(row).succeeded());
    table.column("wrongRuns", row -> new Summary(row).wrong());
    table.column("overflowedRuns", row -> new Summary(row).overflowed());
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
    table.column("greyset", row -> row.environment().greyset());
    table.column("jvm", row -> row.environment().jvm());
    table.column("jvmFlags", row -> String.join(" ", row.environment().jvmFlags()));
    table.column("os", row -> row.environment().os());
    table.column("cpu", row -> row.environment().cpu());
    table.column("processors", row -> row.environment().processors());
    table.column("memoryBytes", row -> row.environment().memoryBytes());
    table.column("host", row -> row.environment().host());
    table.column("launches", Row::launches);
    statistic(
        "lockWaitSteps",
        s -> s.median(Run::lockWaitSteps).filter(e -> s.row().configuration().simulated()),
        Estimate::value);
    table.column("chosenOptions", Row::chosenOptions);
    table.column("costModel", row -> row.configuration().simulated() ? row.costModel() : null);
    table.part("tooLittleBytes", row -> Optional.ofNullable(row.search()), Search::tooLittleBytes);
    table.setting("steal", Configuration::steal);
    table.setting("preset", Configuration::preset);
  }

  public static String format(List<Study> studies) throws IOException {
    return new ResultsCsv().table.format(studies.stream().flatMap(s -> s.rows().stream()).toList());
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
    table.part(name, row -> of.apply(new Summary(row)), part::applyAsDouble);
  }
}
