package dev.greyset.deques.weak;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** One int or long of a {@link Machine}, with every value that it has had. */
final class Location {
  static final long WHOLE = -1;

  /** One value in the history. */
  static final class Store {
    final long value;

    /** The bits that the store wrote. The rest are those of the store before. */
    private final long mask;

    private final int writer;
    private final View before;

    /** What a volatile load of this value learns. */
    final View released;

    /** The step at which each thread first wrote or read it. */
    private final int[] seenAt = new int[Machine.THREADS];

    /** Its place, from 1, in the one order of all volatile stores; 0 if it is not one. */
    private final int rank;

    /** Whether it was computed from the store before, so that none can come in between. */
    private boolean isUpdate;

    Store(long value, long mask, int writer, View before, View released, int rank) {
      this.value = value;
      this.mask = mask;
      this.rank = rank;
      this.writer = writer;
      this.before = before;
      this.released = released;
      Arrays.fill(seenAt, Integer.MAX_VALUE);
      seenAt[writer] = before.of(writer);
    }

    void seenBy(int thread, View view) {
      seenAt[thread] = Math.min(seenAt[thread], view.of(thread));
    }

    /** A thread can read half a word from its own store buffer, and the other half from memory. */
    private boolean isForwardedTo(int thread) {
      return mask != WHOLE && writer == thread;
    }

    private boolean isKnownTo(int thread, View view) {
      for (int other = 0; other < seenAt.length; other++) {
        boolean forwarded =
            other == thread && isForwardedTo(thread) && seenAt[other] == before.of(other);
        if (seenAt[other] <= view.of(other) && !forwarded) {
          return true;
        }
      }
      return false;
    }
  }

  /** In the order on which all threads agree, which need not be that of execution. */
  private final List<Store> history = new ArrayList<>();

  Location() {
    history.add(new Store(0, WHOLE, 0, new View(), new View(), 0));
  }

  int newest() {
    return history.size() - 1;
  }

  Store get(int index) {
    return history.get(index);
  }

  /** The oldest store that coherence, and for a volatile access the volatile order, leave. */
  int oldestVisible(int thread, View view, Order order) {
    int index = newest();
    while (index > 0
        && !get(index).isKnownTo(thread, view)
        && !(order == Order.VOLATILE && get(index).rank > 0 && get(index).rank <= view.rank())) {
      index--;
    }
    return index;
  }

  /** The rank of the latest volatile store that a load of {@code index} comes after. */
  int rankAt(int index) {
    int latest = index;
    while (latest > 0 && get(latest).rank == 0) {
      latest--;
    }
    return get(latest).rank;
  }

  /** A store's value, under the reader's own later stores to parts of the word. */
  long valueFor(int thread, int index) {
    long value = get(index).value;
    for (int later = index + 1; later < history.size(); later++) {
      Store store = get(later);
      if (store.isForwardedTo(thread)) {
        value = (value & ~store.mask) | (store.value & store.mask);
      }
    }
    return value;
  }

  /** Adds a store at the first place after {@code index} that breaks no update. */
  void insertAfter(int index, Store store, boolean isUpdate) {
    int place = index + 1;
    while (place < history.size() && get(place).isUpdate) {
      place++;
    }
    store.isUpdate = isUpdate;
    history.add(place, store);
  }

  /** Whether a thread's load of {@code read} happens before all the stores that replace it. */
  boolean isOverwrittenOnlyAfter(Store read, int thread, int step) {
    for (int index = newest(); !get(index).equals(read); index--) {
      if (get(index).before.of(thread) < step) {
        return false;
      }
    }
    return true;
  }
}
