package dev.greyset.deques.internal.array;

import dev.greyset.deques.DequeGroup;
import dev.greyset.deques.DequeOwner;
import dev.greyset.deques.DequeThief;
import dev.greyset.deques.GroupSize;
import dev.greyset.deques.Spec;
import dev.greyset.deques.Steal;
import dev.greyset.deques.internal.memory.Memory;
import java.util.Arrays;
import java.util.function.IntFunction;

/** The handles of deques that lie in one block of memory. */
abstract class ArrayGroup implements DequeGroup {
  private final Memory memory;
  private final IndexedDeque[] deques;
  private final Thief[] thieves;

  ArrayGroup(Memory memory, GroupSize size, IntFunction<IndexedDeque> newDeque) {
    this.memory = memory;
    deques = new IndexedDeque[size.deques()];
    for (int i = 0; i < deques.length; i++) {
      deques[i] = newDeque.apply(i);
      deques[i].reset();
    }
    thieves = new Thief[size.thieves()];
    Arrays.setAll(thieves, i -> new Thief(deques));
  }

  /** The complaint about a budget that cannot give every deque {@code entries} slots. */
  static IllegalArgumentException tooSmall(Spec options, GroupSize size, long entries) {
    return new IllegalArgumentException(
        "%s: stack memory is too small; %d deques of %d entries need %d bytes"
            .formatted(options, size.deques(), entries, size.deques() * entries * Long.BYTES));
  }

  @Override
  public final DequeOwner owner(int deque) {
    return deques[deque];
  }

  @Override
  public final DequeThief thief(int thief) {
    return thieves[thief];
  }

  @Override
  public final long estimateSize(int deque) {
    return deques[deque].size();
  }

  @Override
  public void reset() {
    for (IndexedDeque deque : deques) {
      deque.reset();
    }
  }

  @Override
  public final void close() {
    memory.close();
  }

  @SuppressWarnings("UnusedVariable") // padding
  private static final class Thief implements DequeThief {
    private long p0, p1, p2, p3, p4, p5, p6, p7;
    private long stolen = DequeOwner.NO_ENTRY;
    private long q0, q1, q2, q3, q4, q5, q6, q7;
    private final IndexedDeque[] victims;

    Thief(IndexedDeque[] victims) {
      this.victims = victims;
    }

    @Override
    public Steal steal(int victim) {
      long entry = victims[victim].steal();
      if (entry < 0) {
        return entry == IndexedDeque.EMPTY ? Steal.EMPTY : Steal.LOST_RACE;
      }
      stolen = entry;
      return Steal.TAKEN;
    }

    @Override
    public long stolen() {
      return stolen;
    }
  }
}
