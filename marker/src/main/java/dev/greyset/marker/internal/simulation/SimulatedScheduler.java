package dev.greyset.marker.internal.simulation;

import dev.greyset.marker.internal.crew.Scheduler;
import dev.greyset.marker.internal.crew.Termination;
import dev.greyset.marker.internal.crew.Worker;
import dev.greyset.marker.internal.scan.Tracer;
import dev.greyset.marker.internal.scan.TunedTracer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.SplittableRandom;

/**
 * Steps virtual workers on one thread, always the one whose clock is furthest behind. An action
 * takes effect at once, and its worker then sits out what the action cost. A header or slot read, a
 * push, a pop and an overflow cost one step each.
 */
public final class SimulatedScheduler implements Scheduler {
  /** A try at stealing, or a look at the other workers: about one access to a contended line. */
  private static final int SEARCH_STEPS = 8;

  private static final int WAKE_STEPS = 500;

  /** The mean time for which a worker keeps its processor, when it has to share one. */
  private static final int SLICE_STEPS = 10_000;

  private final int multiprogramming;
  private final Turn[] turns;
  private final Queue<Turn> ready =
      new PriorityQueue<>(
          Comparator.comparingLong((Turn turn) -> turn.time).thenComparingInt(turn -> turn.index));
  private SplittableRandom random = new SplittableRandom(0);
  private long now;
  private long endOfRound;

  /** When a worker acts next, and the time slice in which that falls. */
  private static final class Turn {
    final int index;
    long time;
    long sliceStart;
    long sliceEnd;

    Turn(int index) {
      this.index = index;
    }
  }

  public SimulatedScheduler(int workers, int multiprogramming) {
    this.multiprogramming = multiprogramming;
    turns = new Turn[workers];
    Arrays.setAll(turns, Turn::new);
  }

  /**
   * Worker 0 starts with a processor. The others are anywhere in their round of running and
   * waiting.
   */
  @Override
  public void beginCycle(SplittableRandom random) {
    this.random = random;
    now = 0;
    for (Turn turn : turns) {
      long phase = turn.index == 0 ? 0 : random.nextLong((long) SLICE_STEPS * multiprogramming);
      turn.sliceStart = -phase;
      turn.sliceEnd = multiprogramming == 1 ? Long.MAX_VALUE : SLICE_STEPS - phase;
    }
  }

  @Override
  public void launch(Worker worker) {
    schedule(turns[worker.index()], worker.isEnlisted() ? now : now + WAKE_STEPS, 0);
  }

  @Override
  public void runRound(List<Worker> workers, Termination termination) {
    for (Turn turn; (turn = ready.poll()) != null; ) {
      now = turn.time;
      Worker worker = workers.get(turn.index);
      long before = costSoFar(worker);
      if (worker.stepIfAwake()) {
        long cost = costSoFar(worker) - before;
        schedule(turn, now, cost > 0 ? cost : SEARCH_STEPS);
      }
    }
    now = endOfRound;
  }

  private static long costSoFar(Worker worker) {
    return worker.work() + SEARCH_STEPS * worker.stealsTried();
  }

  /** Queues a worker to act once it has had {@code steps} of processor time after {@code from}. */
  private void schedule(Turn turn, long from, long steps) {
    long time = Math.max(from, turn.sliceStart);
    while (time + steps >= turn.sliceEnd) {
      steps -= Math.max(0, turn.sliceEnd - time);
      turn.sliceStart = turn.sliceEnd + around((long) SLICE_STEPS * (multiprogramming - 1));
      turn.sliceEnd = turn.sliceStart + around(SLICE_STEPS);
      time = Math.max(time, turn.sliceStart);
    }
    turn.time = time + steps;
    ready.add(turn);
  }

  private long around(long mean) {
    return mean / 2 + random.nextLong(mean + 1);
  }

  @Override
  public void roundOver() {
    endOfRound = now;
  }

  @Override
  public long now() {
    return now;
  }

  @Override
  public long busyClock(Worker worker) {
    return worker.work();
  }

  /** One entry of the plain loop, or one batch of the tuned loop. */
  @Override
  public int entriesPerStep(Tracer tracer) {
    return tracer instanceof TunedTracer ? TunedTracer.BATCH_OBJECTS : 1;
  }
}
