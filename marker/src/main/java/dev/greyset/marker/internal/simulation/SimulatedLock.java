package dev.greyset.marker.internal.simulation;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;

/**
 * A lock that never blocks, since actions take effect one at a time. It writes each critical
 * section into the acting worker's script, and the waiting happens when that is played out.
 */
final class SimulatedLock implements Lock {
  private final Meter meter;
  private final LockQueue queue;
  private int holder;
  private int holds;

  SimulatedLock(Meter meter, LockQueue queue) {
    this.meter = meter;
    this.queue = queue;
  }

  @Override
  public void lock() {
    int worker = meter.worker().index;
    if (holds == 0) {
      holder = worker;
      meter.add(queue::acquire);
    } else if (holder != worker) {
      throw new IllegalStateException("the overflow policy returned without releasing its lock");
    }
    holds++;
  }

  @Override
  public void unlock() {
    int worker = meter.worker().index;
    if (holds == 0 || holder != worker) {
      throw new IllegalMonitorStateException();
    }
    if (--holds == 0) {
      meter.add(queue::release);
    }
  }

  @Override
  public void lockInterruptibly() {
    lock();
  }

  @Override
  public boolean tryLock() {
    lock();
    return true;
  }

  @Override
  public boolean tryLock(long timeout, TimeUnit unit) {
    return tryLock();
  }

  @Override
  public Condition newCondition() {
    throw new UnsupportedOperationException("a simulated lock has no conditions");
  }

  long waited() {
    return queue.waited();
  }

  void reset() {
    holds = 0;
    queue.reset();
  }
}
