package dev.greyset.deques.internal.linked;

import static dev.greyset.deques.internal.linked.NodeRegion.MARK;
import static dev.greyset.deques.internal.linked.NodeRegion.NIL;
import static dev.greyset.deques.internal.linked.NodeRegion.isMarked;
import static dev.greyset.deques.internal.linked.NodeRegion.node;
import static dev.greyset.deques.internal.linked.NodeRegion.state;

import dev.greyset.deques.internal.memory.Memory;

/**
 * One thread's access to links: the last four operations of Sundell and Tsigas's figure 7. A
 * reference from a link is counted in the node, and a reference from a thread is a hazard pointer.
 * {@link Reclaimer} frees the nodes that have neither.
 *
 * <p>A node's state word holds, from the top, a 32-bit stamp that every new reference advances, a
 * 31-bit count, and the flag {@link #DELETED}. A count is raised after its link is written, so it
 * may run short or even borrow from the stamp, but only while the writer's hazard pointer holds.
 */
final class References {
  /** Enough for the deepest case: a cursor, two nodes of its operation and two in CorrectPrev. */
  static final int HAZARDS = 5;

  static final long DELETED = 1;
  static final long ONE_LESS = -2;
  static final long ONE_MORE = (1L << 32) + 2;

  private final NodeRegion region;
  private final Memory memory;
  private final long hazards;

  /** Uses the {@link #HAZARDS} ints at the given offset. */
  References(NodeRegion region, long hazards) {
    this.region = region;
    this.memory = region.memory;
    this.hazards = hazards;
  }

  /**
   * Reads a link, without the right to follow it. Volatile, as the proof assumes one order of all
   * accesses to links: it forbids, for one, seeing a node unlinked and then not seeing its marks.
   */
  int read(long link) {
    return memory.getIntVolatile(link);
  }

  /** DeRefLink: reads a link and keeps its node safe until {@link #release}. */
  int deref(long link) {
    int seen = read(link);
    if (!region.isReclaimable(seen)) {
      return seen;
    }
    long hazard = hazardHolding(NIL);
    while (true) {
      // Volatile: forbids the second read passing this store. A scan could then miss the hazard
      // pointer and free a node whose link this thread still finds in place.
      memory.putIntVolatile(hazard, node(seen));
      int again = read(link);
      if (again == seen) {
        return seen;
      }
      seen = again;
      if (!region.isReclaimable(seen)) {
        memory.putInt(hazard, NIL);
        return seen;
      }
    }
  }

  /** Keeps a new node safe. The compare-and-set that links the node publishes this store too. */
  void protectNew(int node) {
    memory.putInt(hazardHolding(NIL), node);
  }

  /** ReleaseRef. */
  void release(int node) {
    if (region.isReclaimable(node)) {
      // Release: forbids this thread's last accesses to the node landing after a scan has freed it.
      memory.putIntRelease(hazardHolding(node), NIL);
    }
  }

  private long hazardHolding(int node) {
    for (int i = 0; i < HAZARDS; i++) {
      long hazard = hazards + (long) i * Integer.BYTES;
      if (memory.getInt(hazard) == node) {
        return hazard;
      }
    }
    throw new IllegalStateException("hazard pointers are out of step");
  }

  /** CASRef. The caller must hold the node of {@code update}. */
  boolean cas(long link, int expected, int update) {
    if (!memory.compareAndSetInt(link, expected, update)) {
      return false;
    }
    recount(node(expected), node(update));
    return true;
  }

  /** StoreRef, for a link that no other thread can reach. The caller must hold the new node. */
  void store(long link, int update) {
    int old = memory.getInt(link);
    memory.putInt(link, update);
    recount(node(old), node(update));
  }

  private void recount(int from, int to) {
    if (from == to) {
      return;
    }
    if (region.isReclaimable(to)) {
      memory.addAndGetLong(state(to), ONE_MORE);
    }
    if (region.isReclaimable(from)) {
      memory.addAndGetLong(state(from), ONE_LESS);
    }
  }

  /** SetMark, figure 4. */
  void setMark(long link) {
    int seen;
    do {
      seen = read(link);
    } while (!isMarked(seen) && !memory.compareAndSetInt(link, seen, seen | MARK));
  }
}
