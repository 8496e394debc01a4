package dev.greyset.bench.report;

import static dev.greyset.bench.report.Factor.BUDGET;
import static dev.greyset.bench.report.Factor.HEAP;
import static dev.greyset.bench.report.Factor.LEVEL;
import static dev.greyset.bench.report.Factor.WARMUP;
import static dev.greyset.bench.report.Factor.WORKERS;

import dev.greyset.bench.report.Chart.Axis;
import dev.greyset.bench.report.Chart.Scale;
import dev.greyset.bench.report.Plotter.Measure;
import dev.greyset.bench.results.Configuration;
import dev.greyset.bench.results.Run;
import dev.greyset.bench.results.Summary;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Decides which further charts a study gets, and what goes into each. */
final class Figures {
  private static final Measure COMPLETION =
      new Measure(
          "Completion rate",
          new Axis("Runs completed and verified (%)", Scale.PERCENT),
          row -> row.completion().map(share -> share.times(100)));
  private static final Measure OVERFLOWS =
      median("Overflows", "Refused pushes per run (log scale)", Scale.COUNT, Run::overflows);
  private static final Measure BEYOND =
      median(
          "Memory beyond the budget",
          "Peak held by the overflow policy (KiB)",
          Scale.LINEAR,
          run -> run.peakOverflowBytes() / 1024.0);
  private static final Measure LOST_RACES =
      median("Steals that lost a race", "Attempts per run", Scale.LINEAR, Run::lostSteals);
  private static final List<Measure> BALANCE =
      List.of(
          median("Successful steals", "Entries stolen per run", Scale.LINEAR, Run::steals),
          LOST_RACES,
          median("Steals from an empty deque", "Attempts per run", Scale.LINEAR, Run::emptySteals),
          new Measure(
              "Load imbalance",
              new Axis("Busiest worker's scans ÷ mean (1 is even)", Scale.LINEAR),
              Summary::imbalance),
          median("Utilisation", "Workers busy (%)", Scale.PERCENT, run -> 100 * run.utilisation()));

  private final Slice study;
  private final Plotter plotter;
  private final Measure cost;

  Figures(Slice study, Plotter plotter) {
    this.study = study;
    this.plotter = plotter;
    cost =
        study.first().simulated()
            ? new Measure(
                "Steps to finish", new Axis("Simulated steps", Scale.LINEAR), Summary::cost)
            : new Measure("Mark time", new Axis("Mark time (ms)", Scale.LINEAR), Summary::cost);
  }

  List<Section> sections() {
    return Section.present(
        List.of(byKind(), byBudget(), byLevel(), bySize(), byWorkers(), depth(), steals()));
  }

  private Section byKind() {
    return Section.titled(
            "kinds",
            cost.title() + " by kind",
            "Each bar is the median of the runs that completed and were verified."
                + " Only a paired ratio can say whether two kinds differ.")
        .showing(study.comparisons(), Figures::wholeRows, s -> List.of(plotter.bars(s, cost)));
  }

  private Section byLevel() {
    Axis level = new Axis("Multiprogramming level", Scale.LINEAR);
    return Section.titled(
            "levels",
            "Completion rate against multiprogramming level",
            "Marking gives up on overflow only under the fail policy; the others pay for it instead.")
        .showing(
            sweeps(study, LEVEL),
            Figures::completionSpread,
            s -> lines(s, level, Configuration::multiprogramming, COMPLETION, cost));
  }

  private Section byBudget() {
    Axis budget = new Axis("Stack memory for all workers (bytes, log scale)", Scale.BYTES);
    return Section.titled(
            "budgets",
            "Overflows and " + (study.first().simulated() ? "steps" : "time") + " against budget",
            "Every kind has the same total. A point is missing where no run completed.")
        .showing(
            sweeps(budgeted(), BUDGET),
            s -> s.rows().stream().filter(row -> row.isWhole() && row.overflowed() > 0).count(),
            s -> {
              boolean gaveUp = s.rows().stream().anyMatch(row -> row.succeeded() < row.runs());
              return lines(
                  s, budget, Figures::budget, OVERFLOWS, cost, gaveUp ? COMPLETION : BEYOND);
            });
  }

  private Section depth() {
    List<Slice> traced = DepthCharts.traced(study.comparisons());
    List<Slice> shown = DepthCharts.affordable(traced);
    String thinned =
        " To keep the page small it has %d of the %d comparisons; results.jsonl has them all."
            .formatted(shown.size(), traced.size());
    return Section.titled(
            "depth",
            "Stack depth per worker over " + (study.first().simulated() ? "the run" : "time"),
            "The greatest length of each worker's deque in each stretch of one traced run. Entries"
                + " held by the overflow policy are not included. A gap is a stretch with no sample,"
                + " as when a worker is asleep, descheduled or in one long scan."
                + (shown.size() < traced.size() ? thinned : ""))
        .showing(shown, Figures::wholeRows, DepthCharts::of);
  }

  private Section steals() {
    // Simulated workers take turns, so none can lose a race.
    List<Measure> measures =
        BALANCE.stream().filter(m -> !study.first().simulated() || !m.equals(LOST_RACES)).toList();
    return Section.titled(
            "steals", "Steals and load balance", "Medians of the totals over all workers.")
        .showing(
            study.where(c -> c.threads() > 1).comparisons(),
            Figures::wholeRows,
            s -> measures.stream().map(measure -> plotter.bars(s, measure)).toList());
  }

  private Section bySize() {
    Axis size = new Axis("Input size (objects)", Scale.LINEAR);
    List<Slice> slices =
        study.comparisons(HEAP, BUDGET, WARMUP).stream()
            .flatMap(family -> equalAtEachSize(family, BUDGET))
            .flatMap(family -> equalAtEachSize(family, WARMUP))
            .toList();
    return Section.titled(
            "sizes",
            cost.title() + " against input size",
            "The heaps differ only in their number of objects. At each size, every kind has the"
                + " same stack memory and warm-up.")
        .showing(
            slices.stream().filter(slice -> slice.varies(HEAP)).toList(),
            Figures::wholeRows,
            s -> lines(s, size, c -> (double) c.heap().objects(), cost));
  }

  /** Lets a factor follow the heap's size, as long as all kinds get the same at each size. */
  private static Stream<Slice> equalAtEachSize(Slice family, Factor factor) {
    boolean follows = family.by(HEAP).stream().noneMatch(heap -> heap.varies(factor));
    return follows ? Stream.of(family) : family.by(factor).stream();
  }

  private Section byWorkers() {
    Axis workers = new Axis("Workers (log scale)", Scale.DOUBLING);
    return Section.titled(
            "workers",
            cost.title() + " against the number of workers",
            "The budget is the total, so each worker's share shrinks as workers are added.")
        .showing(
            sweeps(study, WORKERS),
            Figures::wholeRows,
            s -> lines(s, workers, Configuration::threads, cost));
  }

  private List<Chart> lines(
      Slice slice, Axis x, ToDoubleFunction<Configuration> place, Measure... measures) {
    return Stream.of(measures).map(measure -> plotter.lines(slice, x, place, measure)).toList();
  }

  private Slice budgeted() {
    return study.where(c -> c.stackBytes() != null);
  }

  private static List<Slice> sweeps(Slice rows, Factor swept) {
    return rows.comparisons(swept).stream().filter(slice -> slice.varies(swept)).toList();
  }

  private static double budget(Configuration c) {
    return Objects.requireNonNull(c.stackBytes()).doubleValue();
  }

  private static double wholeRows(Slice slice) {
    return (double) slice.rows().stream().filter(Summary::isWhole).count();
  }

  /** Counts the different completion rates: flat lines show nothing. */
  private static double completionSpread(Slice slice) {
    return (double) slice.rows().stream().flatMap(s -> s.completion().stream()).distinct().count();
  }

  private static Measure median(
      String title, String axis, Scale scale, ToDoubleFunction<Run> measure) {
    return new Measure(title, new Axis(axis, scale), row -> row.median(measure));
  }
}
