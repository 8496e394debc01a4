package dev.greyset.deques.internal.array;

import dev.greyset.deques.DequeOwner;
import dev.greyset.deques.internal.Entry;
import dev.greyset.deques.internal.memory.Memory;
import java.util.Objects;

/**
 * One deque of an {@link ArrayGroup}, with the operations of both ends.
 *
 * <p>A subclass keeps what only the owner writes in {@code long} fields between two runs of unused
 * ones. HotSpot lays out fields of one size in the order declared, so those fields share a cache
 * line with nothing that another thread needs.
 */
abstract class IndexedDeque implements DequeOwner {
  /** The room for a deque's control words: one cache line for each end. */
  static final int CONTROL_BYTES = 2 * Memory.CACHE_LINE;

  /** What {@link #steal} returns if there is nothing to steal. */
  static final long EMPTY = -1;

  /** What {@link #steal} returns if another operation got in the way. */
  static final long LOST_RACE = -2;

  /** Returns the oldest entry, {@link #EMPTY} or {@link #LOST_RACE}. Any thread may call it. */
  abstract long steal();

  /** Any thread may ask; while operations are under way the answer is a guess. */
  @Override
  public abstract long size();

  /** Makes the deque empty, whatever its memory holds. No operation may be under way. */
  abstract void reset();

  static void checkEntries(long[] entries, int from, int to) {
    Objects.checkFromToIndex(from, to, entries.length);
    long signs = 0;
    for (int i = from; i < to; i++) {
      signs |= entries[i];
    }
    for (int i = from; signs < 0 && i < to; i++) {
      Entry.check(entries[i]);
    }
  }
}
