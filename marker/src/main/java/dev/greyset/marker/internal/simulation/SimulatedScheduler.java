package dev.greyset.marker.internal.simulation;

import dev.greyset.marker.Loop;
import dev.greyset.marker.internal.crew.Scheduler;
import dev.greyset.marker.internal.crew.Termination;
import dev.greyset.marker.internal.crew.Worker;
import dev.greyset.marker.internal.scan.TunedTracer;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;

/** Steps all workers on the calling thread, in the order of a {@link Timeline}. */
final class SimulatedScheduler implements Scheduler {
  private final Timeline timeline;
  private final Meter meter;
  private final boolean tuned;
  private long endOfRound;

  SimulatedScheduler(Timeline timeline, Meter meter, Loop loop) {
    this.timeline = timeline;
    this.meter = meter;
    tuned = loop == Loop.TUNED;
  }

  @Override
  public void beginCycle(SplittableRandom random) {
    timeline.reset(random);
    meter.reset();
  }

  @Override
  public void launch(Worker worker) {
    timeline.trace(worker.index(), worker.track());
    timeline.wake(worker.index(), worker.isEnlisted() ? 0 : Costs.WAKE);
  }

  @Override
  public void runRound(List<Worker> workers, Termination termination) {
    Predicate<VirtualWorker> action = virtual -> step(workers.get(virtual.index), virtual);
    timeline.run(action);
    while (timeline.freeParked()) {
      termination.fail(new IllegalStateException("the overflow policy's locks are deadlocked"));
      timeline.run(action);
    }
    meter.endRound();
    timeline.rewind(endOfRound);
  }

  private boolean step(Worker worker, VirtualWorker virtual) {
    long worked = virtual.worked;
    long flatCost = flatCost(worker);
    virtual.activity = worker.activity();
    meter.startAction(virtual);
    if (!worker.stepIfAwake()) {
      return false;
    }
    meter.charge(flatCost(worker) - flatCost);
    meter.write();
    if (virtual.worked == worked) {
      virtual.script.addWork(Costs.SEARCH);
    }
    return true;
  }

  /** What the tuned loop's scanning has cost in this cycle. The plain loop pays as it reads. */
  private long flatCost(Worker worker) {
    return tuned ? Costs.TUNED_ENTRY * worker.scanned() + Costs.TUNED_SLOT * worker.slotsRead() : 0;
  }

  @Override
  public void roundOver() {
    endOfRound = timeline.now();
  }

  @Override
  public long now() {
    return timeline.now();
  }

  @Override
  public long busyClock(Worker worker) {
    return meter.worked();
  }

  /**
   * One batch of the tuned loop. The plain loop takes one entry where a thief could compete for the
   * next, and else a few from the newer half of its deque: changing workers is what takes the time.
   */
  @Override
  public int entriesPerStep(Worker worker) {
    if (tuned) {
      return Math.min(TunedTracer.BATCH_OBJECTS, worker.quantum());
    }
    int most = Math.min(Costs.ENTRIES_PER_ACTION, worker.entriesUntilPoll());
    return (int) Math.max(1, Math.min(most, worker.grey().deque().size() / 2));
  }
}
