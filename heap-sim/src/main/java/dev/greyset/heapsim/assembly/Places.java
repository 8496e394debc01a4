package dev.greyset.heapsim.assembly;

import dev.greyset.deques.internal.memory.NativeMemory;
import dev.greyset.heapsim.Heap;
import dev.greyset.heapsim.load.Load;

/** Where in the heap the object with each id lies. Once laid out, any thread may read it. */
final class Places {
  private static final int WORD_SHIFT = 3;

  private final Ranks ranks;

  /** By rank, in words: first each object's size, then its reference. */
  private final NativeMemory words;

  Places(Load load, Ranks ranks) {
    this.ranks = ranks;
    words = load.allocate(ranks.size() * Integer.BYTES);
  }

  /** Counts the distinct ids. */
  long size() {
    return ranks.size();
  }

  /** Sets every size to 0. */
  void clear() {
    words.clear(0, words.size());
  }

  void setSize(long id, long size) {
    set(ranks.rankOf(id), size);
  }

  /** Sets an object's size, and returns the one that it had, or 0. */
  long replaceSize(long id, long size) {
    long rank = ranks.rankOf(id);
    long known = get(rank);
    set(rank, size);
    return known;
  }

  /** Puts the objects one after another, in id order. */
  void layOut(long start) {
    long next = start;
    for (long rank = 0, count = ranks.size(); rank < count; rank++) {
      long size = get(rank);
      set(rank, next);
      next += size;
    }
  }

  /** Returns the object's reference, or {@link Heap#NULL} if there is none with this id. */
  long of(long id) {
    return atRank(ranks.rankOf(id));
  }

  /** Replaces ids by references. Taking each step for all of them lets cache misses overlap. */
  void resolve(long[] ids, int count) {
    for (int i = 0; i < count; i++) {
      ids[i] = ranks.rankOf(ids[i]);
    }
    for (int i = 0; i < count; i++) {
      ids[i] = atRank(ids[i]);
    }
  }

  private long atRank(long rank) {
    return rank == Ranks.ABSENT ? Heap.NULL : get(rank);
  }

  private long get(long rank) {
    return Integer.toUnsignedLong(words.getInt(rank * Integer.BYTES)) << WORD_SHIFT;
  }

  private void set(long rank, long bytes) {
    words.putInt(rank * Integer.BYTES, (int) (bytes >>> WORD_SHIFT));
  }
}
