package dev.greyset.deques.internal.dynamic;

import dev.greyset.deques.internal.memory.Memory;

/**
 * The header of each node. Only whoever holds a node writes its header, and a later release of
 * Bottom or of the pool's head publishes the write. A stale reader may see anything, and must throw
 * it away when its compare-and-set or second look fails.
 */
final class Headers {
  /** The end of a chain of nodes. */
  static final int NO_NODE = -1;

  private static final int NEXT = 0;
  private static final int PREV = 4;
  private static final int POSITION = 8;
  private static final int NEXT_GROUP = 12;

  private final Memory memory;
  private final Layout layout;

  Headers(Memory memory, Layout layout) {
    this.memory = memory;
    this.layout = layout;
  }

  /** The neighbour toward Top or, in the pool, the next node of the same group. */
  int next(int node) {
    // Acquire: forbids a thief's second look at Top passing this read, and so vouching for a link
    // that was read after the node had been reused.
    return memory.getIntVolatile(layout.headerAt(node) + NEXT);
  }

  void setNext(int node, int next) {
    memory.putInt(layout.headerAt(node) + NEXT, next);
  }

  /** The neighbour toward Bottom. */
  int prev(int node) {
    // Plain: the thief has acquired a Bottom beyond this node, and its compare-and-set follows.
    return memory.getInt(layout.headerAt(node) + PREV);
  }

  /** The first node of the group below the one that {@code node} heads in the shared pool. */
  int nextGroup(int node) {
    return memory.getInt(layout.headerAt(node) + NEXT_GROUP);
  }

  void setNextGroup(int node, int nextGroup) {
    memory.putInt(layout.headerAt(node) + NEXT_GROUP, nextGroup);
  }

  /** Makes {@code node} the oldest of a new list. */
  void start(int node, int position) {
    memory.putInt(layout.headerAt(node) + POSITION, position);
  }

  /** Links {@code newNode} after {@code node}, on Bottom's side (lines 5 and 6). */
  void link(int node, int newNode, int position) {
    long header = layout.headerAt(node);
    long newHeader = layout.headerAt(newNode);
    memory.putInt(newHeader + POSITION, position);
    memory.putInt(newHeader + NEXT, node);
    memory.putInt(header + PREV, newNode);
  }

  /** Counts the cells from one cell of a list to another: negative if they have crossed. */
  int distance(int fromCell, int toCell) {
    int fromNode = layout.nodeOf(fromCell);
    int toNode = layout.nodeOf(toCell);
    int nodesApart = fromNode == toNode ? 0 : position(toNode) - position(fromNode);
    return nodesApart + (toCell - toNode) - (fromCell - fromNode);
  }

  /** How many cells came before this node in its list. It wraps; only differences matter. */
  int position(int node) {
    // Acquire: as in next(), for the owner's second look at Top when it counts its entries.
    return memory.getIntVolatile(layout.headerAt(node) + POSITION);
  }
}
