package dev.greyset.bench.results;

import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The statistics of one row. */
public record Summary(Row row) {
  public int runs() {
    return row.runs().size();
  }

  public int succeeded() {
    return count(Run::succeeded);
  }

  /** Counts the runs that claimed to be complete but whose marks were wrong. */
  public int wrong() {
    return count(run -> run.completed() && !run.verified());
  }

  /** Counts the runs in which a deque refused a push, incomplete ones too. */
  public int overflowed() {
    return count(run -> run.overflows() > 0);
  }

  /** Whether every repeat ran and succeeded, so that no median is one of survivors only. */
  public boolean isWhole() {
    return row.status() == Status.OK && succeeded() == runs();
  }

  /** Whether it failed, timed out or marked wrongly. A refusal, or giving up, is no fault. */
  public boolean isFaulty() {
    return row.status() == Status.FAILED || row.status() == Status.TIMED_OUT || wrong() > 0;
  }

  /** The share of runs that succeeded. A row that was cut short has none. */
  public Optional<Estimate> completion() {
    return row.status() == Status.OK
        ? Optional.of(Estimate.proportion(succeeded(), runs()))
        : Optional.empty();
  }

  /**
   * The median over the runs that succeeded; with several launches, over each launch's median of
   * them. A row that was cut short has none.
   */
  public Optional<Estimate> median(ToDoubleFunction<Run> measure) {
    int together = row.launches() > 1 ? row.runsPerSample() : 1;
    double[] sample =
        IntStream.iterate(0, first -> first < runs(), first -> first + together)
            .mapToObj(first -> row.runs().subList(first, Math.min(runs(), first + together)))
            .map(runs -> runs.stream().filter(Run::succeeded).mapToDouble(measure).toArray())
            .filter(values -> values.length > 0)
            .mapToDouble(Estimate::middle)
            .toArray();
    return row.status() == Status.OK && sample.length > 0
        ? Optional.of(Estimate.median(sample))
        : Optional.empty();
  }

  /** The median in milliseconds, or in steps if the row is simulated. */
  public Optional<Estimate> cost() {
    double perUnit = row.configuration().simulated() ? 1 : 1e6;
    return median(run -> run.elapsed() / perUnit);
  }

  /** The busiest worker's scans over the mean: 1 if even, the number of workers if one did all. */
  public Optional<Estimate> imbalance() {
    double workers = row.configuration().threads();
    return median(run -> run.scanned() == 0 ? 1 : run.mostScanned() * workers / run.scanned());
  }

  /** What went wrong, in a few words; empty if the row {@link #isWhole}. */
  public String trouble() {
    if (row.status() != Status.OK) {
      return row.status().word().replace('-', ' ');
    }
    if (wrong() > 0) {
      return "WRONG MARKS in " + wrong() + " of " + runs() + " runs";
    }
    return isWhole() ? "" : succeeded() + " of " + runs() + " runs completed";
  }

  private int count(Predicate<Run> test) {
    return (int) row.runs().stream().filter(test).count();
  }
}
