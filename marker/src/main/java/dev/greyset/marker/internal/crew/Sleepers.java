package dev.greyset.marker.internal.crew;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;

/**
 * Which workers have a thread. A worker goes from asleep to called to running and back. Each move
 * is volatile, which forbids two threads running one worker, or the next missing the last's writes.
 * The two counts are hints: a wrong one costs a needless or a late call, never an entry.
 */
final class Sleepers {
  private static final int ASLEEP = 0;
  private static final int CALLED = 1;
  private static final int RUNNING = 2;
  private static final int RETIRED = 3;

  private final AtomicIntegerArray states;
  private final AtomicInteger asleep;

  /** Workers that are called or running, and have nothing to scan. */
  private final AtomicInteger searching = new AtomicInteger();

  Sleepers(int workers) {
    states = new AtomicIntegerArray(workers);
    asleep = new AtomicInteger(workers);
  }

  /** Returns true if the worker was asleep: the caller must then find it a thread. */
  boolean call(int worker) {
    if (states.get(worker) != ASLEEP || !states.compareAndSet(worker, ASLEEP, CALLED)) {
      return false;
    }
    asleep.decrementAndGet();
    searching.incrementAndGet();
    return true;
  }

  /** Returns true to the one thread that is to run a called worker. */
  boolean start(int worker) {
    return states.compareAndSet(worker, CALLED, RUNNING);
  }

  void dismiss(int worker) {
    if (states.compareAndSet(worker, CALLED, ASLEEP)) {
      searching.decrementAndGet();
      asleep.incrementAndGet();
    }
  }

  void sleep(int worker) {
    searching.decrementAndGet();
    asleep.incrementAndGet();
    // Not set(), whose first call links code on the Java heap, which may be full by now.
    states.compareAndSet(worker, RUNNING, ASLEEP);
  }

  /** Keeps a worker from ever running again. Returns false while it still runs. */
  boolean retire(int worker) {
    return states.getAndUpdate(worker, state -> state == RUNNING ? RUNNING : RETIRED) != RUNNING;
  }

  void foundWork() {
    searching.decrementAndGet();
  }

  void ranDry() {
    searching.incrementAndGet();
  }

  int asleep() {
    return asleep.get();
  }

  int searching() {
    return searching.get();
  }
}
