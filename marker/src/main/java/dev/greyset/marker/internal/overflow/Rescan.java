package dev.greyset.marker.internal.overflow;

import static dev.greyset.deques.DequeOwner.NO_ENTRY;

import dev.greyset.marker.Overflow;
import dev.greyset.marker.OverflowPolicy;
import dev.greyset.marker.internal.grey.PaddedLongs;
import java.util.Arrays;

/**
 * Drops a refused entry and notes its region of the heap, whose marked objects are later scanned
 * again. Its memory is fixed: a bit for each of 4,096 regions and a few words per worker. In a
 * large sparse space a whole heap could lie in one of those, so there it lists small regions
 * instead.
 *
 * <p>Each worker holds on to one refused entry. That guarantees progress even if its deque accepts
 * nothing: the rest of a large array is the first thing pushed, so it is the entry held, and any
 * entry dropped after it belongs to a newly marked object. The tuned loop keeps the parts of arrays
 * to itself.
 */
public final class Rescan implements Overflow {
  public static final OverflowPolicy POLICY = new BuiltInPolicy("rescan", Rescan::new);

  private static final int SPARSE_REGION_SHIFT = 16;

  // A worker's state: its held entry, and what is left of the region that it is rescanning.
  private static final int HELD = 0;
  private static final int CURSOR = 1;
  private static final int END = 2;

  private final Context context;
  private final int regionShift;
  private final DirtyRegions dirty;
  private final PaddedLongs[] states;

  private Rescan(Context context) {
    this.context = context;
    int shift =
        Long.SIZE - Long.numberOfLeadingZeros(context.spaceBytes() / DirtyRegions.Bitmap.REGIONS);
    boolean listed = context.isSparse() && shift > SPARSE_REGION_SHIFT;
    regionShift = listed ? SPARSE_REGION_SHIFT : shift;
    dirty = listed ? new DirtyRegions.Listed() : new DirtyRegions.Bitmap();
    states = new PaddedLongs[context.workers()];
    Arrays.setAll(states, worker -> new PaddedLongs(3));
  }

  @Override
  public boolean put(int worker, long entry) {
    if (states[worker].get(HELD) == NO_ENTRY) {
      states[worker].set(HELD, entry);
      return true;
    }
    dirty.add(context.offsetOf(entry) >>> regionShift);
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
    long region = dirty.take(state.get(END) >>> regionShift);
    if (region == DirtyRegions.NONE) {
      return false;
    }
    state.set(CURSOR, region << regionShift);
    state.set(END, Math.min((region + 1) << regionShift, context.spaceBytes()));
    return true;
  }

  @Override
  public boolean hasSharedEntries() {
    return !dirty.isEmpty();
  }

  @Override
  public void reset() {
    dirty.clear();
    for (PaddedLongs state : states) {
      state.clear();
      state.set(HELD, NO_ENTRY);
    }
  }
}
