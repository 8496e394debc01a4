package dev.greyset.marker.internal.overflow;

import static dev.greyset.deques.DequeOwner.NO_ENTRY;

import dev.greyset.marker.Overflow;
import dev.greyset.marker.OverflowPolicy;
import dev.greyset.marker.internal.grey.PaddedLongs;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLongArray;

/**
 * Drops a refused entry and notes its region of the heap, whose marked objects are later scanned
 * again. Its memory is fixed: a bit for each of 4,096 regions and a few words per worker.
 *
 * <p>Each worker holds on to one refused entry. That guarantees progress even if its deque accepts
 * nothing: the rest of a large array is the first thing pushed, so it is the entry held, and any
 * entry dropped after it belongs to a newly marked object.
 */
public final class Rescan implements Overflow {
  public static final OverflowPolicy POLICY = new BuiltInPolicy("rescan", Rescan::new);

  private static final int REGIONS = 4096;
  private static final int WORDS = REGIONS / Long.SIZE;

  // A worker's state: its held entry, and what is left of the region that it is rescanning.
  private static final int HELD = 0;
  private static final int CURSOR = 1;
  private static final int END = 2;

  private final Context context;
  private final int regionShift;
  private final AtomicLongArray dirty = new AtomicLongArray(WORDS);
  private final PaddedLongs[] states;

  private Rescan(Context context) {
    this.context = context;
    regionShift = Long.SIZE - Long.numberOfLeadingZeros(context.spaceBytes() / REGIONS);
    states = new PaddedLongs[context.workers()];
    Arrays.setAll(states, worker -> new PaddedLongs(3));
  }

  @Override
  public boolean put(int worker, long entry) {
    if (states[worker].get(HELD) == NO_ENTRY) {
      states[worker].set(HELD, entry);
      return true;
    }
    int region = (int) (context.offsetOf(entry) >>> regionShift);
    // Atomic even if the bit is set already: forbids a rescanner clearing it and then missing this
    // object's mark, which could otherwise still be in this worker's store buffer.
    dirty.getAndAccumulate(region / Long.SIZE, 1L << region, (bits, bit) -> bits | bit);
    return true;
  }

  @Override
  public long take(int worker) {
    PaddedLongs state = states[worker];
    long held = state.get(HELD);
    if (held != NO_ENTRY) {
      state.set(HELD, NO_ENTRY);
      return held;
    }
    do {
      long end = state.get(END);
      long object = context.nextMarked(state.get(CURSOR), end);
      state.set(CURSOR, Math.min(object + 1, end));
      if (object < end) {
        return object;
      }
    } while (claimRegion(state));
    return NO_ENTRY;
  }

  /**
   * Sweeps on from the worker's last region, so that a region gathers many drops between visits.
   */
  private boolean claimRegion(PaddedLongs state) {
    int first = (int) (state.get(END) >>> regionShift) % REGIONS;
    for (int step = 0; step <= WORDS; step++) {
      int word = (first / Long.SIZE + step) % WORDS;
      long ahead = step == 0 ? -1L << first : -1L;
      for (long bits; ((bits = dirty.get(word)) & ahead) != 0; ) {
        long bit = Long.lowestOneBit(bits & ahead);
        // Cleared before the marks are read: forbids wiping out a drop made during the rescan.
        if (dirty.compareAndSet(word, bits, bits ^ bit)) {
          long region = (long) word * Long.SIZE + Long.numberOfTrailingZeros(bit);
          state.set(CURSOR, region << regionShift);
          state.set(END, Math.min((region + 1) << regionShift, context.spaceBytes()));
          return true;
        }
      }
    }
    return false;
  }

  @Override
  public boolean hasSharedEntries() {
    for (int word = 0; word < WORDS; word++) {
      if (dirty.getOpaque(word) != 0) {
        return true;
      }
    }
    return false;
  }

  @Override
  public void reset() {
    for (int word = 0; word < WORDS; word++) {
      dirty.setOpaque(word, 0);
    }
    for (PaddedLongs state : states) {
      state.clear();
      state.set(HELD, NO_ENTRY);
    }
  }
}
