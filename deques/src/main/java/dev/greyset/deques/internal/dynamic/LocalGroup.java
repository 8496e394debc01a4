package dev.greyset.deques.internal.dynamic;

import static dev.greyset.deques.internal.dynamic.Headers.NO_NODE;

import dev.greyset.deques.internal.memory.Memory;
import java.util.function.IntConsumer;

/**
 * One owner's free nodes (section 2.2.4), which it takes and returns without synchronizing. It
 * fetches a group from the pool when it has none, and gives g back when it has more than 2g.
 */
final class LocalGroup {
  private static final int PADDING = Memory.CACHE_LINE / Integer.BYTES;
  private static final int COUNT = PADDING;
  private static final int NODES = COUNT + 1;

  private final NodePool pool;
  private final Headers headers;
  private final int groupNodes;

  /** A count and a stack of nodes, with a cache line of padding on either side. */
  private final int[] state;

  LocalGroup(NodePool pool, Headers headers, int groupNodes) {
    this.pool = pool;
    this.headers = headers;
    this.groupNodes = groupNodes;
    this.state = new int[NODES + 2 * groupNodes + 1 + PADDING];
  }

  /** Returns a node, or NO_NODE if neither this group nor the shared pool has one. */
  int allocate() {
    int count = state[COUNT];
    if (count == 0) {
      for (int node = pool.takeGroup(); node != NO_NODE; node = headers.next(node)) {
        state[NODES + count++] = node;
      }
      if (count == 0) {
        return NO_NODE;
      }
    }
    state[COUNT] = --count;
    return state[NODES + count];
  }

  void free(int node) {
    int count = state[COUNT];
    state[NODES + count++] = node;
    state[COUNT] = count;
    if (count > 2 * groupNodes) {
      giveBackOldest();
    }
  }

  /** The newest nodes stay, since they are the likeliest to be in this core's cache. */
  private void giveBackOldest() {
    int group = NO_NODE;
    for (int i = 0; i < groupNodes; i++) {
      headers.setNext(state[NODES + i], group);
      group = state[NODES + i];
    }
    pool.giveGroup(group);
    state[COUNT] = groupNodes + 1;
    for (int i = 0; i <= groupNodes; i++) {
      state[NODES + i] = state[NODES + groupNodes + i];
    }
  }

  /** Forgets the nodes, when the pool is reset. */
  void clear() {
    state[COUNT] = 0;
  }

  void forEachFree(IntConsumer visitor) {
    for (int i = 0; i < state[COUNT]; i++) {
      visitor.accept(state[NODES + i]);
    }
  }
}
