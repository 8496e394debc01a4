package dev.greyset.marker.internal.overflow;

import java.lang.invoke.VarHandle;
import java.util.NavigableSet;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.atomic.AtomicLongArray;

/** The numbers of the regions that {@link Rescan} has yet to scan. All workers use it at once. */
sealed interface DirtyRegions {
  long NONE = -1;

  /** Whoever takes the region afterwards sees the marks that the caller has set. */
  void add(long region);

  /** Removes the first region from this one on, going round at the end, or returns NONE. */
  long take(long first);

  boolean isEmpty();

  void clear();

  /** A bit for each of a fixed number of regions. */
  final class Bitmap implements DirtyRegions {
    static final int REGIONS = 4096;
    private static final int WORDS = REGIONS / Long.SIZE;

    private final AtomicLongArray dirty = new AtomicLongArray(WORDS);

    @Override
    public void add(long region) {
      // Atomic even if the bit is set already: forbids a rescanner clearing it and then missing
      // the caller's mark, which could otherwise still be in the caller's store buffer.
      dirty.getAndAccumulate((int) region / Long.SIZE, 1L << region, (bits, bit) -> bits | bit);
    }

    @Override
    public long take(long first) {
      for (int step = 0; step <= WORDS; step++) {
        int word = ((int) first / Long.SIZE + step) % WORDS;
        long ahead = step == 0 ? -1L << first : -1L;
        for (long bits; ((bits = dirty.get(word)) & ahead) != 0; ) {
          long bit = Long.lowestOneBit(bits & ahead);
          // Cleared before the marks are read: forbids wiping out a drop made during the rescan.
          if (dirty.compareAndSet(word, bits, bits ^ bit)) {
            return (long) word * Long.SIZE + Long.numberOfTrailingZeros(bit);
          }
        }
      }
      return NONE;
    }

    @Override
    public boolean isEmpty() {
      for (int word = 0; word < WORDS; word++) {
        if (dirty.getOpaque(word) != 0) {
          return false;
        }
      }
      return true;
    }

    @Override
    public void clear() {
      for (int word = 0; word < WORDS; word++) {
        dirty.setOpaque(word, 0);
      }
    }
  }

  /** Any number of regions, with memory for the dirty ones alone. */
  final class Listed implements DirtyRegions {
    private final NavigableSet<Long> dirty = new ConcurrentSkipListSet<>();

    @Override
    public void add(long region) {
      // With the fence in take: forbids finding the region listed, and so writing nothing, while a
      // rescanner removes it and misses the caller's mark.
      VarHandle.fullFence();
      dirty.add(region);
    }

    @Override
    public long take(long first) {
      Long region = dirty.tailSet(first, true).pollFirst();
      if (region == null) {
        region = dirty.pollFirst();
      }
      // Forbids reading the region's marks before it is off the list.
      VarHandle.fullFence();
      return region == null ? NONE : region;
    }

    @Override
    public boolean isEmpty() {
      return dirty.isEmpty();
    }

    @Override
    public void clear() {
      dirty.clear();
    }
  }
}
