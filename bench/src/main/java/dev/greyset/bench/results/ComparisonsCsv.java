package dev.greyset.bench.results;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;

/** comparisons.csv: a line for each row that was paired with a baseline. */
public final class ComparisonsCsv {
  private final CsvTable table = new CsvTable();

  private ComparisonsCsv(Comparisons comparisons) {
    table.setting("heap", c -> c.heap().name());
    table.setting("deque", Configuration::deque);
    table.setting("overflow", Configuration::overflow);
    table.setting("threads", Configuration::threads);
    table.setting("stackBytes", Configuration::stackBytes);
    table.setting("multiprogramming", Configuration::multiprogramming);
    table.column("baseline", row -> pairing(row).baseline().deque());
    withInterval("ratio", comparisons::toBaseline);
    table.column(
        "verdict",
        row -> comparisons.toBaseline(row).map(Ratio::verdict).orElse(Verdict.UNRESOLVED).word());
    table.column("control", Row::isControl);
    table.column("baselineOverflow", row -> pairing(row).baseline().overflow());
    table.setting("simulated", Configuration::simulated);
    table.setting("loop", Configuration::loop);
    table.setting("seed", Configuration::seed);
    table.column("samples", row -> row.runs().size() / row.runsPerSample());
    table.column("stop", row -> pairing(row).stop().word());
    withInterval("overflowCost", comparisons::overflowCost);
    table.part("overflowVerdict", comparisons::overflowCost, ratio -> ratio.verdict().word());
    table.part(
        "roomyStackBytes",
        row -> Optional.ofNullable(pairing(row).roomy()),
        Pairing.Partner::stackBytes);
    table.setting("steal", Configuration::steal);
    table.column("baselineSteal", row -> pairing(row).baseline().steal());
    table.setting("preset", Configuration::preset);
    table.column("baselinePreset", row -> pairing(row).baseline().preset());
  }

  public static String format(List<Study> studies) throws IOException {
    List<Row> paired =
        studies.stream().flatMap(s -> s.rows().stream()).filter(r -> r.pairing() != null).toList();
    return new ComparisonsCsv(Comparisons.of(studies)).table.format(paired);
  }

  private static Pairing pairing(Row row) {
    return Objects.requireNonNull(row.pairing());
  }

  private void withInterval(String name, Function<Row, Optional<Ratio>> ratio) {
    Function<Row, Optional<Ratio>> bounded = row -> ratio.apply(row).filter(Ratio::hasInterval);
    table.part(name, ratio, Ratio::value);
    table.part(name + "Low", bounded, Ratio::low);
    table.part(name + "High", bounded, Ratio::high);
  }
}
