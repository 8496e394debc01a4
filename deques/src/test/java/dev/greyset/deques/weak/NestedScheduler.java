package dev.greyset.deques.weak;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Preempts an operation by calling those of other threads, which may be preempted in turn. That
 * needs no real threads and so is fast, but the operation that began last always ends first.
 */
final class NestedScheduler implements Scheduler {
  private static final int LONGEST_STALL = 5;

  private final SplittableRandom random;
  private final double preemption;
  private final int[] left = new int[Machine.THREADS];
  private final boolean[] busy = new boolean[Machine.THREADS];
  private Runnable[] operations = {};
  private int current;

  NestedScheduler(SplittableRandom random, double preemption) {
    this.random = random;
    this.preemption = preemption;
  }

  @Override
  public void run(int repeats, Runnable... operations) {
    this.operations = operations;
    Arrays.fill(left, 0, operations.length, repeats);
    while (Arrays.stream(left).sum() > 0) {
      runSome();
    }
  }

  @Override
  public void beforeAccess() {
    if (busy[current] && random.nextDouble() < preemption) {
      for (int turns = 1 << random.nextInt(LONGEST_STALL); turns > 0; turns--) {
        runSome();
      }
    }
  }

  private void runSome() {
    int thread = random.nextInt(operations.length);
    if (busy[thread]) {
      return;
    }
    int preempted = current;
    current = thread;
    busy[thread] = true;
    for (int burst = random.nextInt(1, 4); burst > 0 && left[thread] > 0; burst--) {
      left[thread]--;
      operations[thread].run();
    }
    busy[thread] = false;
    current = preempted;
  }

  @Override
  public int current() {
    return current;
  }
}
