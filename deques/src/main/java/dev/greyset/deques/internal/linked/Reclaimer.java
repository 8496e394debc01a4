package dev.greyset.deques.internal.linked;

import static dev.greyset.deques.internal.linked.NodeRegion.MARK;
import static dev.greyset.deques.internal.linked.NodeRegion.NIL;
import static dev.greyset.deques.internal.linked.NodeRegion.chain;
import static dev.greyset.deques.internal.linked.NodeRegion.isMarked;
import static dev.greyset.deques.internal.linked.NodeRegion.keeper;
import static dev.greyset.deques.internal.linked.NodeRegion.next;
import static dev.greyset.deques.internal.linked.NodeRegion.node;
import static dev.greyset.deques.internal.linked.NodeRegion.prev;
import static dev.greyset.deques.internal.linked.NodeRegion.state;
import static dev.greyset.deques.internal.linked.NodeRegion.value;
import static dev.greyset.deques.internal.linked.References.DELETED;
import static dev.greyset.deques.internal.linked.References.ONE_LESS;
import static dev.greyset.deques.internal.linked.References.ONE_MORE;

import dev.greyset.deques.internal.memory.Memory;

/**
 * One thread's share of lock-free reclamation, after the Beware &amp; Cleanup scheme of Gidenstam,
 * Papatriantafilou, Sundell and Tsigas: NewNode and DeleteNode of Sundell and Tsigas's figure 7,
 * and the callbacks of their figure 8.
 *
 * <p>A deleted node waits in its deleter's list until a scan finds no link and no hazard pointer to
 * it. Deleted nodes link to each other, in cycles and long chains, so a clean-up first redirects
 * their links to live nodes.
 *
 * <p>A thread leases a reclaimer for one operation, or for the life of a cursor. So any thread can
 * use a list, and one that runs out of nodes can recover those that idle reclaimers hold.
 */
final class Reclaimer {
  // The ints of a reclaimer's cache line. Only its lessee writes them.
  private static final int LEASED = 0;
  private static final int FREE_CHAIN = 4;
  private static final int DELETION_LIST = 8;
  private static final int DELETED_SINCE_SCAN = 12;
  private static final int HAZARD_POINTERS = 16;

  final References refs;

  private final NodeRegion region;
  private final Memory memory;
  private final Reclaimer[] all;
  private final long line;

  /** The keeper of the nodes in this deletion list. */
  private final int name;

  private Reclaimer(NodeRegion region, Reclaimer[] all, int index) {
    this.region = region;
    this.memory = region.memory;
    this.all = all;
    this.line = NodeRegion.reclaimer(index);
    this.name = ~index;
    this.refs = new References(region, line + HAZARD_POINTERS);
  }

  static Reclaimer[] allOf(NodeRegion region) {
    Reclaimer[] all = new Reclaimer[region.reclaimers];
    for (int i = 0; i < all.length; i++) {
      all[i] = new Reclaimer(region, all, i);
    }
    return all;
  }

  /** Leases the preferred reclaimer or another. It waits only if there are too many callers. */
  @SuppressWarnings("ThreadPriorityCheck") // yielding only saves time
  static Reclaimer lease(Reclaimer[] all, int preferred) {
    if (all[preferred].tryLease()) {
      return all[preferred];
    }
    while (true) {
      // From the far end, where the reclaimers that no caller prefers are.
      for (int i = all.length - 1; i >= 0; i--) {
        if (all[i].tryLease()) {
          return all[i];
        }
      }
      Thread.yield();
    }
  }

  private boolean tryLease() {
    return memory.getIntVolatile(line + LEASED) == 0
        && memory.compareAndSetInt(line + LEASED, 0, 1);
  }

  /** Ends the lease. Every reference must have been released. */
  void endLease() {
    // Release: forbids the next lessee seeing this reclaimer's lists as they were before.
    memory.putIntRelease(line + LEASED, 0);
  }

  /** CreateNode, figure 4: returns a held node with no links, or {@code NIL} if none is left. */
  int createNode(long entry) {
    int node = memory.getInt(line + FREE_CHAIN);
    if (node == NIL) {
      node = region.takeChain();
    }
    if (node == NIL) {
      node = recoverChain();
    }
    if (node == NIL) {
      return NIL;
    }
    memory.putInt(line + FREE_CHAIN, memory.getInt(chain(node)));
    memory.putLong(value(node), entry);
    refs.protectNew(node);
    return node;
  }

  /** Reads the entry of a held node. It is meaningless if another thread has deleted the node. */
  long entry(int node) {
    // Volatile: forbids reading a scan's trace here and afterwards finding the node unmarked.
    return memory.getLongVolatile(value(node));
  }

  /** DeleteNode, for the thread that set a node's deletion mark, once both links are marked. */
  void deleteNode(int node) {
    memory.putInt(keeper(node), name);
    memory.putInt(chain(node), memory.getInt(line + DELETION_LIST));
    // Atomic: forbids a thread that claims the node by this flag from reading an older chain.
    memory.addAndGetLong(state(node), DELETED);
    memory.putInt(line + DELETION_LIST, node);
    int deleted = memory.getInt(line + DELETED_SINCE_SCAN) + 1;
    memory.putInt(line + DELETED_SINCE_SCAN, deleted);
    if (deleted >= region.batch) {
      cleanUpLocal();
      if (scan() >= 2 * region.batch) {
        cleanUpAll();
        scan();
      }
    }
  }

  /** The last resort when the pool is empty: frees what this and the idle reclaimers hold. */
  private int recoverChain() {
    cleanUpAll();
    int chain = surrenderChain();
    for (int i = 0; chain == NIL && i < all.length; i++) {
      Reclaimer other = all[i];
      if (other.holdsNodes() && other.tryLease()) {
        chain = other.surrenderChain();
        other.endLease();
      }
    }
    return chain != NIL ? chain : region.takeChain();
  }

  private boolean holdsNodes() {
    return memory.getIntVolatile(line + FREE_CHAIN) != NIL
        || memory.getIntVolatile(line + DELETION_LIST) != NIL;
  }

  private int surrenderChain() {
    if (memory.getInt(line + DELETION_LIST) != NIL) {
      scan();
    }
    int chain = memory.getInt(line + FREE_CHAIN);
    memory.putInt(line + FREE_CHAIN, NIL);
    return chain;
  }

  /** Newest first: a link leads to nodes deleted later, so each then needs only one step. */
  private void cleanUpLocal() {
    for (int node = memory.getInt(line + DELETION_LIST); node != NIL; node = following(node)) {
      cleanUpNode(node);
    }
  }

  /**
   * Cleans up every thread's deleted nodes, so that a stalled thread's keep no others alive. A walk
   * that meets a freed node ends there: that list's own scan is then under way.
   */
  private void cleanUpAll() {
    for (Reclaimer other : all) {
      int node = memory.getIntVolatile(other.line + DELETION_LIST);
      while (node != NIL && claim(node)) {
        cleanUpNode(node);
        int following = following(node);
        memory.addAndGetLong(state(node), ONE_LESS);
        node = following;
      }
    }
  }

  /** Counts one more reference to a node, provided that it is deleted and not yet freed. */
  private boolean claim(int node) {
    while (true) {
      long state = memory.getLongVolatile(state(node));
      if ((state & DELETED) == 0) {
        return false;
      }
      if (memory.compareAndSetLong(state(node), state, state + ONE_MORE)) {
        return true;
      }
    }
  }

  private int following(int node) {
    return memory.getInt(chain(node));
  }

  /** CleanUpNode, figure 8. */
  private void cleanUpNode(int node) {
    while (true) { // CU1
      int prev = node(refs.deref(prev(node)));
      if (!isMarked(refs.read(prev(prev)))) {
        refs.release(prev);
        break;
      }
      bypass(prev(node), prev, prev(prev));
    }
    while (true) { // CU7
      int next = node(refs.deref(next(node)));
      if (!isMarked(refs.read(next(next)))) {
        refs.release(next);
        break;
      }
      // Not in the figure. This node may still be in the list, and then CU11 unlinks the next one.
      // CorrectPrev relies on finding the prev link of an unlinked node marked.
      refs.setMark(prev(next));
      bypass(next(node), next, next(next));
    }
  }

  /** CU4 to CU6, and CU10 to CU12. */
  private void bypass(long link, int deleted, long onward) {
    int beyond = node(refs.deref(onward));
    refs.cas(link, deleted | MARK, beyond | MARK);
    refs.release(beyond);
    refs.release(deleted);
  }

  /**
   * Frees each deleted node whose count was zero, and gained no reference, from before the hazard
   * pointers were read until after, unless one of them named it. Returns how many remain.
   */
  private int scan() {
    memory.putInt(line + DELETED_SINCE_SCAN, 0);
    for (int node = memory.getInt(line + DELETION_LIST); node != NIL; node = following(node)) {
      // The volatile read forbids reading a hazard pointer first, and missing a thread that came
      // through the last link in between. The release pairs with entry().
      memory.putLongRelease(value(node), memory.getLongVolatile(state(node)));
    }
    for (Reclaimer other : all) {
      if (memory.getIntVolatile(other.line + LEASED) != 0) {
        eraseTracesHeldBy(other);
      }
    }
    return freeTraced();
  }

  private void eraseTracesHeldBy(Reclaimer other) {
    for (int i = 0; i < References.HAZARDS; i++) {
      int held = memory.getIntVolatile(other.line + HAZARD_POINTERS + (long) i * Integer.BYTES);
      if (held != NIL && memory.getInt(keeper(held)) == name) {
        memory.putLongRelease(value(held), 0);
      }
    }
  }

  private int freeTraced() {
    int remaining = 0;
    int freed = NIL;
    long link = line + DELETION_LIST;
    for (int node; (node = memory.getInt(link)) != NIL; ) {
      long trace = memory.getLong(value(node));
      if ((int) trace == DELETED && memory.compareAndSetLong(state(node), trace, trace - DELETED)) {
        memory.putInt(link, following(node));
        refs.store(prev(node), NIL); // TN1
        refs.store(next(node), NIL); // TN2
        memory.putInt(keeper(node), NIL);
        memory.putInt(chain(node), freed);
        freed = node;
      } else {
        link = chain(node);
        remaining++;
      }
    }
    if (memory.getInt(line + FREE_CHAIN) == NIL) {
      memory.putInt(line + FREE_CHAIN, freed);
    } else if (freed != NIL) {
      region.giveChain(freed);
    }
    return remaining;
  }
}
