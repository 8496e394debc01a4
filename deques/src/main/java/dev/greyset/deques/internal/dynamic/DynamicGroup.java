package dev.greyset.deques.internal.dynamic;

import dev.greyset.deques.DequeGroup;
import dev.greyset.deques.DequeOwner;
import dev.greyset.deques.DequeThief;
import dev.greyset.deques.GroupSize;
import dev.greyset.deques.Spec;
import dev.greyset.deques.internal.Pooled;
import dev.greyset.deques.internal.memory.Memory;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.IntConsumer;

/** Dynamic deques and their pool, in one block that stays mapped until the group is closed. */
public final class DynamicGroup implements DequeGroup, Pooled {
  private final Region region;
  private final Layout layout;
  private final Owner[] owners;
  private final Thief[] thieves;

  private DynamicGroup(Region region) {
    this.region = region;
    this.layout = region.layout;
    this.owners = new Owner[layout.deques];
    this.thieves = new Thief[layout.thieves];
    Arrays.setAll(owners, deque -> new Owner(region, deque));
    Arrays.setAll(thieves, thief -> new Thief(region, thief));
    reset();
  }

  /** Makes a group whose Top words have 32 bits, with a guarded tag. */
  public static DynamicGroup narrow(GroupSize size, Spec options, Memory.Allocator allocator) {
    return create(new Layout(size, options, false), allocator);
  }

  /** Makes a group whose Top words have 64 bits, with a tag that only counts. */
  public static DynamicGroup wide(GroupSize size, Spec options, Memory.Allocator allocator) {
    return create(new Layout(size, options, true), allocator);
  }

  private static DynamicGroup create(Layout layout, Memory.Allocator allocator) {
    Region region = new Region(layout, allocator);
    try {
      return new DynamicGroup(region);
    } catch (RuntimeException | Error e) {
      region.memory.free();
      throw e;
    }
  }

  @Override
  public DequeOwner owner(int deque) {
    return owners[deque];
  }

  @Override
  public DequeThief thief(int thief) {
    return thieves[thief];
  }

  @Override
  public long estimateSize(int deque) {
    Objects.checkIndex(deque, layout.deques);
    // Volatile, Top first: forbids a caller's polling loop reusing old values. Both words always
    // name a cell of the region, so the worst that a race can do is spoil the guess.
    int top = region.tops.cell(region.tops.read(layout.topAt(deque)));
    int bottom = region.memory.getIntVolatile(layout.bottomAt(deque));
    return Math.max(0, Math.min(region.headers.distance(top, bottom), layout.cells()));
  }

  @Override
  public long peakBytes() {
    return layout.baseBytes() + region.pool.grown() * layout.nodeBytes();
  }

  @Override
  public String chosenOptions() {
    return layout.chosenOptions;
  }

  @Override
  public void reset() {
    int used = 0;
    for (int deque = 0; deque < owners.length; deque++) {
      int nodeA = layout.baseCells > 0 ? region.takeBaseArray(deque) : layout.poolNode(used++);
      owners[deque].start(nodeA, layout.poolNode(used++), 0);
    }
    region.pool.reset(used);
    for (int thief = 0; thief < thieves.length; thief++) {
      region.tops.withdraw(layout.slotAt(thief));
    }
  }

  @Override
  public long auditNodes() {
    int end = layout.poolNode(region.pool.grown());
    BitSet seen = new BitSet();
    IntConsumer count =
        node -> {
          if (node < 0 || node >= end || layout.nodeOf(node) != node) {
            throw new IllegalStateException("a link leads to " + node + ", which is not a node");
          }
          if (seen.get(layout.numberOf(node))) {
            throw new IllegalStateException("node " + node + " is in two places");
          }
          seen.set(layout.numberOf(node));
        };
    for (Owner owner : owners) {
      owner.forEachLinked(count);
    }
    int linked = seen.cardinality();
    for (Owner owner : owners) {
      owner.forEachFree(count);
    }
    region.pool.forEachFree(count);
    int lost = layout.numberOf(end) - seen.cardinality();
    if (lost != 0) {
      throw new IllegalStateException(lost + " nodes are neither in a deque nor free");
    }
    return linked - (long) Layout.NODES_WHEN_EMPTY * owners.length;
  }

  @Override
  public int poolVisits() {
    return region.pool.visits();
  }

  @Override
  public void close() {
    region.memory.close();
  }
}
