package dev.greyset.deques.weak;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Semaphore;

/** Lets real threads run one at a time. It can make any interleaving, but each switch is slow. */
final class ThreadScheduler implements Scheduler {
  private final SplittableRandom random;
  private final double preemption;
  private final Semaphore[] turns = new Semaphore[Machine.THREADS];
  private final Semaphore ended = new Semaphore(0);
  private final List<Integer> live = new ArrayList<>();
  private RuntimeException failure;
  private int current;

  ThreadScheduler(SplittableRandom random, double preemption) {
    this.random = random;
    this.preemption = preemption;
    Arrays.setAll(turns, thread -> new Semaphore(0));
  }

  @Override
  public void run(int repeats, Runnable... operations) {
    for (int index = 0; index < operations.length; index++) {
      int thread = index;
      live.add(thread);
      new Thread(() -> repeat(thread, repeats, operations[thread])).start();
    }
    passTurn();
    ended.acquireUninterruptibly();
    if (failure != null) {
      throw failure;
    }
  }

  private void repeat(int thread, int repeats, Runnable operation) {
    turns[thread].acquireUninterruptibly();
    try {
      for (int i = 0; i < repeats && failure == null; i++) {
        operation.run();
      }
    } catch (RuntimeException | Error e) {
      if (failure == null) {
        failure = new IllegalStateException("in thread " + thread + ": " + e, e);
      }
    } finally {
      live.remove(Integer.valueOf(thread));
      passTurn();
    }
  }

  @Override
  public void beforeAccess() {
    if (!live.isEmpty() && random.nextDouble() < preemption) {
      Semaphore mine = turns[current];
      passTurn();
      mine.acquireUninterruptibly();
    }
  }

  private void passTurn() {
    current = live.isEmpty() ? 0 : live.get(random.nextInt(live.size()));
    (live.isEmpty() ? ended : turns[current]).release();
  }

  @Override
  public int current() {
    return current;
  }
}
