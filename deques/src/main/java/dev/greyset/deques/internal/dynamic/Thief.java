package dev.greyset.deques.internal.dynamic;

import static dev.greyset.deques.internal.dynamic.Headers.NO_NODE;

import dev.greyset.deques.DequeOwner;
import dev.greyset.deques.DequeThief;
import dev.greyset.deques.Steal;
import dev.greyset.deques.internal.memory.Memory;
import java.util.Objects;
import java.util.function.LongConsumer;

/**
 * PopTop and IndicateEmpty (figures 10 and 12), and PopTop for a run of cells.
 *
 * <p>A run lies in Top's node, and is taken only while Bottom is beyond that node. An owner that
 * comes back into the node changes the tag first, so it pops no cell that a stalled thief has read.
 */
final class Thief implements DequeThief {
  private static final int LONGEST_RUN = 128;

  // Keeps other objects off the cache lines of the fields that change.
  @SuppressWarnings("unused")
  private long a0, a1, a2, a3, a4, a5, a6, a7, a8, a9, aa, ab, ac, ad, ae, af;

  private long stolen = DequeOwner.NO_ENTRY;

  /** How many entries the latest steal took: {@link #stolen}, and then those in {@link #run}. */
  private long taken;

  @SuppressWarnings("unused")
  private long b0, b1, b2, b3, b4, b5, b6, b7, b8, b9, ba, bb, bc, bd, be, bf;

  private final long slotAt;
  private final Region region;
  private final Memory memory;
  private final Layout layout;
  private final Headers headers;
  private final Tops tops;
  private final long[] run;

  Thief(Region region, int thief) {
    this.region = region;
    this.memory = region.memory;
    this.layout = region.layout;
    this.headers = region.headers;
    this.tops = region.tops;
    this.slotAt = layout.slotAt(thief);
    this.run = new long[Math.min(LONGEST_RUN, Math.max(layout.nodeCells, layout.baseCells)) - 1];
  }

  @Override
  public Steal steal(int victim) {
    return stealRun(Objects.checkIndex(victim, layout.deques), 1);
  }

  @Override
  public Steal stealSome(int victim, int most, LongConsumer sink) {
    if (most <= 1) {
      return DequeThief.super.stealSome(victim, most, sink);
    }
    region.warnOfRuns(Objects.checkIndex(victim, layout.deques));
    Steal outcome = stealRun(victim, Math.min(most, 1 + run.length));
    if (outcome == Steal.TAKEN) {
      sink.accept(stolen);
      for (int i = 0; i < taken - 1; i++) {
        sink.accept(run[i]);
      }
    }
    return outcome;
  }

  private Steal stealRun(int victim, int most) {
    long topAt = layout.topAt(victim);
    // Acquire: forbids reading Bottom before Top, and so pairing a Bottom from before the last
    // entry was popped with the Top from after it.
    long top = tops.read(topAt); // 8
    Steal outcome = attempt(victim, topAt, top, most);
    if (outcome == Steal.LOST_RACE) {
      // A reset changes Top though nobody took an entry, which Property 57 does not accept as a
      // reason to give up. There is a steal between any two resets, so one more try is enough.
      long now = tops.read(topAt);
      if (tops.cell(now) != tops.cell(top) && tops.cell(now) == layout.nodeOf(tops.cell(top))) {
        return attempt(victim, topAt, now, most);
      }
    }
    return outcome;
  }

  private Steal attempt(int victim, long topAt, long top, int most) {
    Steal outcome =
        tops.announce(slotAt, topAt, top) ? popTop(victim, topAt, top, most) : Steal.LOST_RACE;
    tops.withdraw(slotAt);
    return outcome;
  }

  private Steal popTop(int victim, long topAt, long top, int most) {
    int cell = tops.cell(top);
    int node = layout.nodeOf(cell);
    // Acquire: forbids reading an entry or a link from before the push that this Bottom covers.
    int bottom = memory.getIntVolatile(layout.bottomAt(victim)); // 9
    if (indicateEmpty(bottom, cell, node)) { // 10
      return tops.read(topAt) == top ? Steal.EMPTY : Steal.LOST_RACE; // 11
    }
    int nodeToFree = NO_NODE;
    long newTop;
    int left = layout.lastCell(node) - cell + 1;
    int count = layout.nodeOf(bottom) == node ? 1 : Math.min(most, left);
    if (count != left) { // 12
      newTop = top + count; // 13
    } else {
      nodeToFree = headers.next(node); // 14
      newTop = tops.withFreshTag(top, headers.prev(node)); // 15
    }
    long entry = memory.getLong(Layout.cellAt(cell)); // 16
    if (count > 1) {
      memory.getLongs(Layout.cellAt(cell + 1), run, 0, count - 1);
    }
    // Releases: forbids the reads above coming after it, when the cell and node may be reused.
    if (!tops.compareAndSet(topAt, top, newTop)) { // 17
      return Steal.LOST_RACE; // 20
    }
    if (nodeToFree != NO_NODE) {
      free(victim, nodeToFree); // 18
    }
    stolen = entry;
    taken = count;
    return Steal.TAKEN; // 19
  }

  /**
   * Whether Bottom is at or behind Top. In figure 12 it is at most one cell behind; a reset or a
   * batch can put it anywhere behind Top in the same node, or in the node before.
   */
  private boolean indicateEmpty(int bottom, int topCell, int topNode) {
    int bottomNode = layout.nodeOf(bottom);
    return bottomNode == topNode ? bottom <= topCell : bottomNode == headers.next(topNode);
  }

  /** A thief never allocates, so a node that it kept would be lost to all: it keeps none. */
  private void free(int victim, int node) {
    if (layout.inBaseArray(node)) {
      region.freeBaseArray(victim);
    } else {
      headers.setNext(node, NO_NODE);
      region.pool.giveGroup(node);
    }
  }

  @Override
  public long stolen() {
    return stolen;
  }
}
