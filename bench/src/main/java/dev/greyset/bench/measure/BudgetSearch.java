package dev.greyset.bench.measure;

import dev.greyset.bench.cli.Format;
import dev.greyset.bench.results.Configuration;
import dev.greyset.bench.results.Run;
import dev.greyset.deques.DequeKinds;
import dev.greyset.deques.Spec;
import dev.greyset.heapsim.Heap;
import dev.greyset.marker.MarkResult;
import dev.greyset.marker.MarkerOptions;
import dev.greyset.marker.WorkerStats;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * A {@link Trial} in its child JVM that searches for the least budget with which no run overflows.
 * The configuration's policy gives up when the budget is spent, so that a budget that is too small
 * shows early.
 */
final class BudgetSearch implements Turns.Player {
  private static final long MOST_BYTES = 16L << 30;

  private final Configuration configuration;
  private final Heap heap;
  private final long liveDigest;

  /** The seed that last overflowed comes first, since it is the likeliest to do so again. */
  private final List<Long> seeds;

  /** The runs at the least budget that has sufficed. */
  private List<Run> runs = List.of();

  private String chosenOptions = "";

  BudgetSearch(Trial trial, Heap heap) {
    this.configuration = trial.configuration();
    this.heap = heap;
    liveDigest = trial.image().liveDigest();
    seeds = new ArrayList<>(trial.searchSeeds());
  }

  @Override
  public void run() {}

  @Override
  public void finish() throws IOException {
    try (CompetingLoad load = CompetingLoad.of(configuration)) {
      LeastSize.find(guess(), 1, MOST_BYTES, budget -> suffices(budget, load))
          .map(this::answer)
          .orElse(
              Trial.Answer.refused(
                  configuration,
                  "every budget that it takes overflows, up to " + Format.bytes(MOST_BYTES)))
          .print();
    }
  }

  private Trial.Answer answer(LeastSize found) {
    Configuration least =
        configuration.with(configuration.deque(), configuration.overflow(), found.enough());
    return new Trial.Answer(least, null, runs, List.of(), chosenOptions, found.tooLittle());
  }

  /** What a run with the kind's default memory used. It also warms up real threads. */
  private long guess() {
    try (Runner runner = new Runner(heap, configuration.options(), null)) {
      runner.warmUp(configuration.warmup());
      MarkResult result = runner.mark();
      if (!result.completed()
          || DequeKinds.named(Spec.parse(configuration.deque()).name()).grows()) {
        return result.peakStackBytes() + result.peakOverflowBytes();
      }
      long deepest = result.workers().stream().mapToLong(WorkerStats::peakDepth).max().orElse(0);
      return deepest * configuration.threads() * Long.BYTES + result.peakOverflowBytes();
    }
  }

  private boolean suffices(long budget, CompetingLoad load) throws IOException {
    List<Run> completed = new ArrayList<>();
    String chosen = "";
    for (int i = 0; i < seeds.size(); i++) {
      MarkerOptions options =
          configuration.options().withStackMemory(budget).withSeed(seeds.get(i));
      Runner runner;
      try {
        runner = new Runner(heap, options, null);
      } catch (IllegalArgumentException refusedBudget) {
        return false;
      }
      try (runner) {
        for (int repeat = 0; repeat < configuration.repeats(); repeat++) {
          MarkResult result = load.during(runner::mark);
          if (!result.completed()) {
            Collections.swap(seeds, 0, i);
            return false;
          } else if (!runner.verify(result, liveDigest)) {
            throw new IllegalStateException("wrong marks with a budget of " + budget + " bytes");
          }
          completed.add(Run.of(result, true));
        }
        chosen = runner.chosenOptions();
      }
    }
    runs = completed;
    chosenOptions = chosen;
    return true;
  }
}
