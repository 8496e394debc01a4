package dev.greyset.bench.measure;

import dev.greyset.bench.cli.Failures;
import dev.greyset.bench.results.Configuration;
import dev.greyset.bench.results.Run;
import dev.greyset.bench.results.WorkerTrace;
import dev.greyset.heapsim.Heap;
import dev.greyset.marker.MarkResult;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A {@link Trial} in its child JVM: one marking for each turn. */
final class TrialRuns implements Turns.Player {
  private final Trial trial;
  private final Configuration configuration;
  private final Heap heap;
  private final List<Run> runs = new ArrayList<>();
  private List<WorkerTrace> workers = List.of();

  /** Null if the deque kind refused its options. Closing the heap closes it. */
  private @Nullable Runner runner;

  private @Nullable MarkResult latest;
  private String refusal = "";

  TrialRuns(Trial trial, Heap heap) {
    this.trial = trial;
    this.configuration = trial.configuration();
    this.heap = heap;
    try {
      // Sampling depths costs a simulation no steps, so its first run does that too.
      boolean sampled = trial.traced() && configuration.simulated();
      runner = new Runner(heap, configuration.options().withDepthSamples(sampled), null);
    } catch (IllegalArgumentException e) {
      refusal = Failures.oneLine(e);
    }
  }

  @Override
  public void run() {
    if (runner == null) {
      return;
    }
    if (configuration.simulated() && !runs.isEmpty()) {
      runner.close();
      long seed = configuration.seed() + runs.size();
      runner = new Runner(heap, configuration.options().withSeed(seed), null);
    }
    latest = runner.mark();
  }

  @Override
  public void check() {
    if (runner != null && latest != null) {
      if (trial.traced() && configuration.simulated() && runs.isEmpty()) {
        workers = WorkerTrace.of(latest);
      }
      runs.add(Run.of(latest, runner.verify(latest, trial.image().liveDigest())));
    }
  }

  @Override
  public void finish() throws IOException {
    if (runner == null) {
      Trial.Answer.refused(configuration, refusal).print();
      return;
    }
    if (trial.traced() && !configuration.simulated()) {
      workers = trace();
    }
    List<Run> measured = List.copyOf(runs.subList(configuration.warmup(), runs.size()));
    new Trial.Answer(configuration, null, measured, workers, runner.chosenOptions(), 0).print();
  }

  /** One more run, which samples depths. That slows it, so its time is not among the results. */
  private List<WorkerTrace> trace() {
    try (Runner sampler = new Runner(heap, configuration.options().withDepthSamples(true), null)) {
      // Only the tuned loop is compiled anew for each marker.
      sampler.warmUp(configuration.loop().equals("tuned") ? 1 : 0);
      MarkResult result = sampler.mark();
      if (result.completed() && !sampler.verify(result, trial.image().liveDigest())) {
        throw new IllegalStateException("the traced run left wrong marks");
      }
      return WorkerTrace.of(result);
    }
  }
}
