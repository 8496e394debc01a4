package dev.greyset.marker.internal.overflow;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.LongConsumer;

/**
 * A lock that tells how long threads wait for it. It reads the clock only when a thread has to
 * wait.
 */
final class TimedLock extends ReentrantLock {
  private static final long serialVersionUID = 1;

  private final transient LongConsumer waitNanos;

  TimedLock(LongConsumer waitNanos) {
    this.waitNanos = waitNanos;
  }

  @Override
  public void lock() {
    if (!tryLock()) {
      long before = System.nanoTime();
      super.lock();
      waitNanos.accept(System.nanoTime() - before);
    }
  }

  @Override
  public void lockInterruptibly() throws InterruptedException {
    while (!tryLock(Long.MAX_VALUE, TimeUnit.NANOSECONDS)) {}
  }

  @Override
  public boolean tryLock(long timeout, TimeUnit unit) throws InterruptedException {
    // Not tryLock(), which would overlook an interrupt.
    if (super.tryLock(0, unit)) {
      return true;
    }
    long before = System.nanoTime();
    try {
      return super.tryLock(timeout, unit);
    } finally {
      waitNanos.accept(System.nanoTime() - before);
    }
  }
}
