package dev.greyset.deques.internal.dynamic;

import static dev.greyset.deques.internal.dynamic.Headers.NO_NODE;
import static dev.greyset.deques.internal.dynamic.Layout.cellAt;

import dev.greyset.deques.DequeOwner;
import dev.greyset.deques.internal.Entry;
import dev.greyset.deques.internal.memory.Memory;
import java.util.Objects;
import java.util.function.IntConsumer;

/**
 * PushBottom and PopBottom (figures 9 and 11), and their batch forms. The entries are in the cells
 * from Top up to, but not including, Bottom.
 */
@SuppressWarnings("UnusedVariable") // the padding
final class Owner implements DequeOwner {
  // Keeps other objects off the cache lines of the fields that change.
  private int a0, a1, a2, a3, a4, a5, a6, a7, a8, a9, aa, ab, ac, ad, ae, af;
  private int b0, b1, b2, b3, b4, b5, b6, b7, b8, b9, ba, bb, bc, bd, be, bf;

  /** Only the owner writes Bottom, so it reads this copy (lines 1 and 21). */
  private int bottom;

  /** Bottom's node, which is also that node's first cell. */
  private int node;

  private int lastCell;

  /** Added to a cell of Bottom's node, it gives the cell's position in the list. */
  private int origin;

  /** The node that Bottom came back from, whose header still says that it follows this one. */
  private int justLeft;

  /** The node in which {@link #size} last found Top, as its first cell, length and origin. */
  private int topNode;

  private int topNodeCells;
  private int topOrigin;

  private int c0, c1, c2, c3, c4, c5, c6, c7, c8, c9, ca, cb, cc, cd, ce, cf;
  private int d0, d1, d2, d3, d4, d5, d6, d7, d8, d9, da, db, dc, dd, de, df;

  private final int deque;
  private final long topAt;
  private final long bottomAt;
  private final Region region;
  private final Memory memory;
  private final Layout layout;
  private final Headers headers;
  private final Tops tops;
  private final LocalGroup spare;

  Owner(Region region, int deque) {
    this.deque = deque;
    this.region = region;
    this.memory = region.memory;
    this.layout = region.layout;
    this.headers = region.headers;
    this.tops = region.tops;
    this.topAt = layout.topAt(deque);
    this.bottomAt = layout.bottomAt(deque);
    this.spare = new LocalGroup(region.pool, headers, layout.groupNodes);
  }

  /** Figure 8: makes the deque empty, with both ends at the start of {@code nodeA}. */
  void start(int nodeA, int nodeB, int position) {
    spare.clear();
    headers.start(nodeB, position - layout.cellsOf(nodeB));
    headers.link(nodeB, nodeA, position);
    enter(nodeA, position - nodeA);
    topNodeCells = 0;
    publish(nodeA);
    memory.putInt(layout.warnedAt(deque), 0);
    tops.write(topAt, nodeA);
  }

  @Override
  public boolean push(long entry) {
    Entry.check(entry);
    int cell = bottom; // 1
    if (cell == lastCell) {
      return pushAndLink(entry);
    }
    memory.putLong(cellAt(cell), entry); // 2
    publish(cell + 1); // 3, 7
    return true;
  }

  private boolean pushAndLink(long entry) {
    memory.putLong(cellAt(bottom), entry); // 2
    int newNode =
        region.baseArrayIsFree(deque) ? region.takeBaseArray(deque) : spare.allocate(); // 4
    if (newNode == NO_NODE) {
      // Steals may have drained the deque at the very end of a node. It is then not full.
      return rewindIfEmpty() && push(entry);
    }
    // Headers of different deques share cache lines, so a stack that hovers at the end of a node
    // must not write them each time.
    if (newNode != justLeft) {
      headers.link(node, newNode, origin + lastCell + 1); // 5, 6
      if (newNode == topNode) {
        topNodeCells = 0;
      }
    }
    enter(newNode, origin + lastCell + 1 - newNode);
    publish(newNode); // 7
    return true;
  }

  @Override
  public int pushAll(long[] entries, int from, int to) {
    Objects.checkFromToIndex(from, to, entries.length);
    long signs = 0;
    for (int i = from; i < to; i++) {
      signs |= entries[i];
    }
    if (signs < 0) {
      return DequeOwner.super.pushAll(entries, from, to); // stops at the bad entry
    }
    int next = from;
    while (next < to) {
      int count = Math.min(to - next, lastCell - bottom);
      memory.putLongs(cellAt(bottom), entries, next, count);
      bottom += count;
      next += count;
      // The entry for the node's last cell publishes those before it too.
      if (next == to || !pushAndLink(entries[next])) {
        publish(bottom);
        break;
      }
      next++;
    }
    return next - from;
  }

  @Override
  public long pop() {
    int oldBottom = bottom; // 21
    if (oldBottom == node) { // 22
      return popFromNextNode();
    }
    int newBottom = oldBottom - 1; // 23
    // Line 27 comes early, as in figure 5, so as not to wait for the fence. Only the owner writes
    // the cells of its own node.
    long entry = memory.getLong(cellAt(newBottom));
    bottom = newBottom;
    long top = retreatTo(newBottom); // 25, 26
    int topCell = tops.cell(top);
    if (topCell == oldBottom || topCell == newBottom) {
      bottom = oldBottom;
      return popAtEdge(newBottom, top);
    }
    return entry; // 39
  }

  private long popFromNextNode() {
    int nextNode = headers.next(node);
    int newBottom = layout.lastCell(nextNode); // 24
    return popAtEdge(newBottom, retreatInto(nextNode, newBottom)); // 25, 26
  }

  /** The rest of a pop that meets Top or leaves a node. */
  private long popAtEdge(int newBottom, long top) {
    long entry = memory.getLong(cellAt(newBottom)); // 27
    boolean wasEmpty = tops.cell(top) == bottom; // 28
    boolean isLast = tops.cell(top) == newBottom; // 31
    if (wasEmpty || (isLast && !shutOutThieves(top))) { // 32, 33
      publish(bottom); // 29, 36
      emptied();
      return NO_ENTRY; // 30, 37
    }
    settleAt(newBottom); // 34, 38
    if (isLast) {
      emptied();
    }
    return entry; // 35, 39
  }

  @Override
  public int popSome(long[] into, int most) {
    Objects.checkIndex(most - 1, into.length);
    int room = most;
    do {
      room -= popRun(into, room);
      // Top never passes the owner's Bottom, so it takes no fence to see that they have met.
    } while (room > 0 && tops.cell(tops.read(topAt)) != bottom);
    if (room > 0) {
      System.arraycopy(into, room, into, 0, most - room);
    }
    return most - room;
  }

  /**
   * Figure 11 for a run of cells in one node. If the run reaches Top, thieves may already have seen
   * an empty deque, so the owner must take all that is left rather than put any back.
   *
   * @return how many entries now end just before {@code into[room]}; 0 if the deque is empty
   */
  private int popRun(long[] into, int room) {
    int runNode = bottom == node ? headers.next(node) : node;
    int end = bottom == node ? layout.lastCell(runNode) + 1 : bottom;
    int start = Math.max(runNode, end - room);
    long top = runNode == node ? retreatTo(start) : retreatInto(runNode, start);
    // One steal at most was under way and can still succeed, so this repeats at most once.
    while (isWithin(top, start, end) && !shutOutThieves(top)) {
      top = tops.read(topAt);
    }
    if (tops.cell(top) == bottom) {
      publish(bottom);
      emptied();
      return 0;
    }
    boolean takesAll = isWithin(top, start, end);
    if (takesAll) {
      start = tops.cell(top);
    }
    int count = end - start;
    memory.getLongs(cellAt(start), into, room - count, count);
    settleAt(start);
    if (takesAll) {
      publish(start); // the run may have begun behind Top
      emptied();
    }
    return count;
  }

  private boolean isWithin(long top, int start, int end) {
    return start <= tops.cell(top) && tops.cell(top) < end;
  }

  private void publish(int newBottom) {
    bottom = newBottom;
    // Release: forbids a thief seeing this Bottom before the entries and links that it covers.
    memory.putIntRelease(bottomAt, newBottom);
  }

  /** Moves the shared Bottom toward Top, and then reads Top. */
  private long retreatTo(int newBottom) {
    // Store-load: forbids reading Top while thieves still see the old Bottom, in which case they
    // could steal their way to the entry that the owner takes without a compare-and-set.
    return tops.storeThenRead(bottomAt, newBottom, topAt);
  }

  /**
   * Retreats into another node. If Top is in it, short of the new Bottom, a thief may be about to
   * take the cells up to the node's end, and is shut out. The caller deals with any other Top.
   */
  private long retreatInto(int nextNode, int newBottom) {
    long top = retreatTo(newBottom);
    if (isWithin(top, nextNode, newBottom)
        && region.isWarnedOfRuns(deque)
        && !shutOutThieves(top)) {
      // The steal that won has shut out the rest. A thief that sees its Top sees the new Bottom.
      return tops.read(topAt);
    }
    return top;
  }

  /** Changes the tag, so that no steal under way can succeed. False if one got there first. */
  private boolean shutOutThieves(long top) {
    return tops.compareAndSet(topAt, top, tops.withFreshTag(top, tops.cell(top)));
  }

  /** Completes a pop that moved Bottom, and frees the node that it left, if any. */
  private void settleAt(int newBottom) {
    if (bottom == node) {
      if (layout.inBaseArray(node)) {
        region.freeBaseArray(deque);
      } else {
        spare.free(node);
      }
      int left = node;
      int back = layout.nodeOf(newBottom);
      enter(back, origin + left - (layout.lastCell(back) + 1));
      justLeft = left;
    }
    bottom = newBottom;
  }

  private void enter(int newNode, int newOrigin) {
    node = newNode;
    origin = newOrigin;
    justLeft = NO_NODE;
    lastCell = layout.lastCell(newNode);
  }

  private void emptied() {
    if (layout.resetOnEmpty && bottom != node) {
      rewindIfEmpty();
    }
  }

  /**
   * Reset-on-empty (section 2.3.1). Once the ends have met no steal can succeed, so Top holds still
   * and both can go back to the start of their node.
   */
  private boolean rewindIfEmpty() {
    // Acquire: forbids refilling a cell before the thief that took it has read it.
    long top = tops.read(topAt);
    if (tops.cell(top) != bottom) {
      return false;
    }
    // Bottom goes first, and Top's store is ordered after it: the new Top with the old Bottom would
    // offer thieves the cells in between.
    publish(node);
    tops.write(topAt, tops.withFreshTag(top, node));
    return true;
  }

  /** Markers ask at each push that may be a record, so it seldom reads a header. */
  @Override
  public long size() {
    int cell = tops.cell(tops.read(topAt));
    if (cell < topNode || cell - topNode >= topNodeCells) {
      cell = locateTop();
    }
    int size = (origin + bottom) - (topOrigin + cell); // positions wrap
    return size;
  }

  /** Only this owner links nodes to its list, so the position holds until it links that one. */
  private int locateTop() {
    long top;
    do {
      top = tops.read(topAt);
      topNode = layout.nodeOf(tops.cell(top));
      topOrigin = headers.position(topNode) - topNode;
      // Top's node may have been freed and renumbered meanwhile, but only if Top has left it.
    } while (tops.read(topAt) != top);
    topNodeCells = layout.cellsOf(topNode);
    return tops.cell(top);
  }

  /** Visits the deque's nodes, from Bottom's to the one behind Top's. Nobody may be stealing. */
  void forEachLinked(IntConsumer visitor) {
    int oldest = layout.nodeOf(tops.cell(tops.read(topAt)));
    for (int each = node; each != oldest; each = headers.next(each)) {
      visitor.accept(each);
    }
    visitor.accept(oldest);
    visitor.accept(headers.next(oldest));
  }

  /** Visits the free nodes that only this owner can use. */
  void forEachFree(IntConsumer visitor) {
    spare.forEachFree(visitor);
    if (region.baseArrayIsFree(deque)) {
      visitor.accept(layout.baseArray(deque));
    }
  }
}
