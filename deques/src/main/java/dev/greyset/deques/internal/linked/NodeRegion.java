package dev.greyset.deques.internal.linked;

import dev.greyset.deques.internal.memory.Memory;

/**
 * The one block of memory behind a set of Sundell-Tsigas lists, and its pool of free nodes.
 *
 * <p>In order it holds the pool's two words, a cache line for each {@link Reclaimer}, a cache line
 * for each head and each tail, and the nodes. Only the nodes count towards the budget, and they are
 * touched only once the pool has no used ones to offer.
 *
 * <p>A node is named by its offset divided by 16, which is even. A link is such a name with the
 * deletion mark in its lowest bit.
 */
final class NodeRegion {
  static final int NIL = 0;
  static final int MARK = 1;

  private static final int NODE_BYTES = 32;
  private static final int NAME_SHIFT = 4;
  private static final int NAMES_PER_NODE = NODE_BYTES >> NAME_SHIFT;
  private static final int NAMES_PER_LINE = Memory.CACHE_LINE >> NAME_SHIFT;

  /** The most nodes that leave the untouched part at once. */
  private static final int USUAL_BATCH = 64;

  /** An int can name 32 GiB; this leaves room for what precedes the nodes. */
  private static final long MOST_NODE_BYTES = 31L << 30;

  /** How many nodes have ever left the untouched part. */
  private static final long TOUCHED = 0;

  /** The top of a stack of chains of free nodes, below a 32-bit tag that defeats ABA. */
  private static final long FREE = 8;

  final Memory memory;
  final int reclaimers;

  /** How many nodes a reclaimer deletes between scans. */
  final int batch;

  private final int lists;
  private final long capacity;
  private final int firstHead;
  private final int firstNode;

  NodeRegion(Shape shape, Memory.Allocator allocator) {
    lists = shape.deques();
    capacity = shape.capacity(NODE_BYTES, MOST_NODE_BYTES);
    // A caller that is out of nodes leases a second reclaimer, so two each always suffice.
    reclaimers = 2 * shape.callers();
    // A scan visits every reclaimer; a batch as large keeps that to a constant cost per node.
    batch = shape.batch(capacity, Math.max(USUAL_BATCH, reclaimers));
    firstHead = (1 + reclaimers) * NAMES_PER_LINE;
    firstNode = head(lists);
    memory = allocator.allocate(offset(firstNode) + capacity * NODE_BYTES);
    reset();
  }

  /** Empties every list and reclaimer, and makes every node untouched again. */
  void reset() {
    memory.clear(0, offset(firstNode));
    for (int list = 0; list < lists; list++) {
      int head = head(list);
      memory.putInt(next(head), tail(head));
      memory.putInt(prev(tail(head)), head);
    }
  }

  long peakBytes() {
    return memory.getLongVolatile(TOUCHED) * NODE_BYTES;
  }

  static long reclaimer(int index) {
    return (1L + index) * Memory.CACHE_LINE;
  }

  int head(int list) {
    return firstHead + 2 * list * NAMES_PER_LINE;
  }

  static int tail(int head) {
    return head + NAMES_PER_LINE;
  }

  /** False for {@link #NIL} and the dummy nodes, which need neither counts nor hazard pointers. */
  boolean isReclaimable(int node) {
    return node >= firstNode;
  }

  static int node(int link) {
    return link & ~MARK;
  }

  static boolean isMarked(int link) {
    return (link & MARK) != 0;
  }

  private static long offset(int node) {
    return (long) node << NAME_SHIFT;
  }

  /** A long: the entry. Once the node is deleted, a scan keeps its trace here. */
  static long value(int node) {
    return offset(node);
  }

  /** A long: the reference count and more, see {@link Reclaimer}. */
  static long state(int node) {
    return offset(node) + 8;
  }

  /** An int: the link to the left. */
  static long prev(int node) {
    return offset(node) + 16;
  }

  /** An int: the link to the right. */
  static long next(int node) {
    return offset(node) + 20;
  }

  /** An int: the following node of a deletion list or a free chain. */
  static long chain(int node) {
    return offset(node) + 24;
  }

  /**
   * An int: negative if the node is in a deletion list, which it then names. In the first node of a
   * chain in the pool, the chain below.
   */
  static long keeper(int node) {
    return offset(node) + 28;
  }

  /** Adds a chain of free nodes to the pool. */
  void giveChain(int first) {
    long top;
    do {
      top = top();
      memory.putInt(keeper(first), (int) top);
      // The compare-and-set forbids the taker seeing the chain as it was before it was built.
    } while (!memory.compareAndSetLong(FREE, top, retag(top, first)));
  }

  /** Takes a chain of free nodes, used ones for choice, or returns {@link #NIL}. */
  int takeChain() {
    for (long top = top(); (int) top != NIL; top = top()) {
      // If the chain has gone meanwhile this reads rubbish, but then the tag has changed.
      int below = memory.getIntVolatile(keeper((int) top));
      if (memory.compareAndSetLong(FREE, top, retag(top, below))) {
        return (int) top;
      }
    }
    for (long touched; (touched = memory.getLongVolatile(TOUCHED)) < capacity; ) {
      int count = (int) Math.min(Math.min(batch, USUAL_BATCH), capacity - touched);
      if (memory.compareAndSetLong(TOUCHED, touched, touched + count)) {
        return format(firstNode + (int) touched * NAMES_PER_NODE, count);
      }
    }
    return NIL;
  }

  private long top() {
    return memory.getLongVolatile(FREE);
  }

  private static long retag(long top, int first) {
    return ((top >>> 32) + 1) << 32 | Integer.toUnsignedLong(first);
  }

  private int format(int first, int count) {
    int following = NIL;
    for (int i = count - 1; i >= 0; i--) {
      int node = first + i * NAMES_PER_NODE;
      memory.putLong(state(node), 0);
      memory.putInt(prev(node), NIL);
      memory.putInt(next(node), NIL);
      memory.putInt(chain(node), following);
      memory.putInt(keeper(node), NIL);
      following = node;
    }
    return first;
  }
}
