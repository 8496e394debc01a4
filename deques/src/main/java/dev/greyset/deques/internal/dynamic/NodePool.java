package dev.greyset.deques.internal.dynamic;

import static dev.greyset.deques.internal.dynamic.Headers.NO_NODE;

import dev.greyset.deques.internal.memory.Memory;
import java.util.function.IntConsumer;

/**
 * The shared part of the pool of section 2.2.4: a lock-free stack of groups of free nodes, and the
 * part of the region that has never been used. A group is a chain of nodes, named by the first.
 *
 * <p>The stack's head is a 64-bit word: a node, and above it a 32-bit count of changes, so that a
 * taker who slept while its group left and came back does not install a stale successor.
 */
final class NodePool {
  private final Memory memory;
  private final Layout layout;
  private final Headers headers;
  private final long headAt;
  private final long grownAt;

  NodePool(Memory memory, Layout layout, Headers headers) {
    this.memory = memory;
    this.layout = layout;
    this.headers = headers;
    this.headAt = layout.poolHeadAt();
    this.grownAt = layout.poolGrownAt();
  }

  /** Takes back every node but the first {@code kept}. Nobody may be using the pool. */
  void reset(int kept) {
    memory.putLong(headAt, Integer.toUnsignedLong(NO_NODE));
    memory.putInt(grownAt, kept);
  }

  /** How many nodes have been used since the last reset. */
  int grown() {
    // Acquire: forbids takeGroup's second look at the stack passing this read, and so refusing a
    // node that came back before the region ran out.
    return memory.getIntVolatile(grownAt);
  }

  /** Counts groups taken and given, from any origin. Nobody may be using the pool. */
  int visits() {
    int changes = (int) (memory.getLong(headAt) >>> Integer.SIZE);
    return changes + grown() / layout.groupNodes;
  }

  /** Takes a group, or returns NO_NODE if at some moment the pool had none to give. */
  int takeGroup() {
    int group = pop();
    if (group == NO_NODE) {
      group = grow();
    }
    // A group may have come back before the region ran out.
    return group == NO_NODE ? pop() : group;
  }

  /** Gives back a chain of nodes that ends in NO_NODE. */
  void giveGroup(int group) {
    long head;
    do {
      // Plain: only a guess, which the compare-and-set checks. Nothing is read through it.
      head = memory.getLong(headAt);
      headers.setNextGroup(group, (int) head);
      // Releases: forbids a taker seeing the group before its links, or writing to a node that the
      // giver has yet to read.
    } while (!memory.compareAndSetLong(headAt, head, successor(head, group)));
  }

  private int pop() {
    while (true) {
      // Acquire: forbids reading the links from before the group was given.
      long head = memory.getLongVolatile(headAt);
      int group = (int) head;
      if (group == NO_NODE) {
        return NO_NODE;
      }
      if (memory.compareAndSetLong(headAt, head, successor(head, headers.nextGroup(group)))) {
        // Forbids a stale reader seeing a header of these nodes rewritten, and yet finding Top
        // unchanged at its second look.
        memory.releaseFence();
        return group;
      }
    }
  }

  private static long successor(long head, int group) {
    return (((head >>> Integer.SIZE) + 1) << Integer.SIZE) | Integer.toUnsignedLong(group);
  }

  private int grow() {
    int from;
    int to;
    do {
      from = grown();
      to = Math.min(from + layout.groupNodes, layout.poolNodes);
    } while (from < to && !memory.compareAndSetInt(grownAt, from, to));
    int group = NO_NODE;
    for (int number = from; number < to; number++) {
      int node = layout.poolNode(number);
      headers.setNext(node, group);
      group = node;
    }
    return group;
  }

  /** Visits the nodes on the stack. Nobody may be using the pool. */
  void forEachFree(IntConsumer visitor) {
    for (int group = (int) memory.getLong(headAt);
        group != NO_NODE;
        group = headers.nextGroup(group)) {
      for (int node = group; node != NO_NODE; node = headers.next(node)) {
        visitor.accept(node);
      }
    }
  }
}
