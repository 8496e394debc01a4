package dev.greyset.deques.internal.dynamic;

import dev.greyset.deques.internal.memory.ArrayMemory;
import java.util.SplittableRandom;

/**
 * Memory that calls back before each access. Whatever the callback does through other handles is
 * what other threads would do while this one was preempted there, however long, with no threads.
 */
class InterruptedMemory extends ArrayMemory {
  private Runnable beforeEveryAccess = () -> {};
  private Runnable beforeNextCas = () -> {};

  /** Starts out full of noise, as a block from the allocator may. */
  InterruptedMemory(long size) {
    super(size);
    SplittableRandom noise = new SplittableRandom(size);
    for (long offset = 0; offset + Long.BYTES <= size; offset += Long.BYTES) {
      super.putLong(offset, noise.nextLong());
    }
  }

  void beforeEveryAccess(Runnable others) {
    beforeEveryAccess = others;
  }

  /** Calls back once, before the {@code nth} access from now, counted from 1. */
  void beforeAccess(int nth, Runnable others) {
    int[] accesses = {0};
    beforeEveryAccess(
        () -> {
          if (++accesses[0] == nth) {
            others.run();
          }
        });
  }

  void beforeNextCas(Runnable others) {
    beforeNextCas = others;
  }

  private long reach(long offset) {
    beforeEveryAccess.run();
    return offset;
  }

  private long reachCas(long offset) {
    Runnable others = beforeNextCas;
    beforeNextCas = () -> {};
    others.run();
    return reach(offset);
  }

  @Override
  public int getInt(long offset) {
    return super.getInt(reach(offset));
  }

  @Override
  public int getIntVolatile(long offset) {
    return super.getIntVolatile(reach(offset));
  }

  @Override
  public void putInt(long offset, int value) {
    super.putInt(reach(offset), value);
  }

  @Override
  public void putIntRelease(long offset, int value) {
    super.putIntRelease(reach(offset), value);
  }

  @Override
  public void putIntVolatile(long offset, int value) {
    super.putIntVolatile(reach(offset), value);
  }

  @Override
  public boolean compareAndSetInt(long offset, int expected, int value) {
    return super.compareAndSetInt(reachCas(offset), expected, value);
  }

  @Override
  public long getLong(long offset) {
    return super.getLong(reach(offset));
  }

  @Override
  public long getLongVolatile(long offset) {
    return super.getLongVolatile(reach(offset));
  }

  @Override
  public void putLong(long offset, long value) {
    super.putLong(reach(offset), value);
  }

  @Override
  public void putLongVolatile(long offset, long value) {
    super.putLongVolatile(reach(offset), value);
  }

  @Override
  public boolean compareAndSetLong(long offset, long expected, long value) {
    return super.compareAndSetLong(reachCas(offset), expected, value);
  }
}
