package dev.greyset.deques.internal.linked;

import static dev.greyset.deques.DequeOwner.NO_ENTRY;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * The lock-based deque of Arne Gebert, "Concurrent deques" (2019).
 *
 * <p>An operation locks the nodes that it affects from left to right, checks that they are still
 * neighbours, changes the pointers and unlocks. Nodes never change order, so this cannot deadlock.
 *
 * <p>Pointers are read without locks to choose the nodes, so they are stored with release and read
 * as volatile: that forbids reaching a node and not seeing its own pointers.
 */
final class LockingDeque implements HeapDeque {
  private static final VarHandle NEXT;
  private static final VarHandle PREV;
  private static final VarHandle LOCKED;

  static {
    try {
      NEXT = MethodHandles.lookup().findVarHandle(Node.class, "next", Node.class);
      PREV = MethodHandles.lookup().findVarHandle(Node.class, "prev", Node.class);
      LOCKED = MethodHandles.lookup().findVarHandle(Node.class, "locked", boolean.class);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("no node fields", e);
    }
  }

  @SuppressWarnings("NullAway.Init") // only head.prev and tail.next stay null; nothing follows them
  static class Node {
    final long value;
    volatile Node prev;
    volatile Node next;
    volatile boolean locked;

    Node(long value) {
      this.value = value;
    }

    /** A spin lock costs one atomic step and no memory; a monitor costs two. */
    @SuppressWarnings("ThreadPriorityCheck") // yielding only saves time
    final void lock() {
      int pause = Backoff.FIRST;
      while (locked || !LOCKED.compareAndSet(this, false, true)) {
        if (pause < Backoff.LONGEST) {
          pause = Backoff.pause(pause);
        } else {
          Thread.yield(); // the holder has probably lost its processor
        }
      }
    }

    final void unlock() {
      // Release: forbids the next holder seeing the pointers as they were before this one's change.
      LOCKED.setRelease(this, false);
    }
  }

  /** A dummy node, padded so that the two ends, and other deques' ends, share no cache line. */
  @SuppressWarnings("UnusedVariable")
  private static final class End extends Node {
    long p0, p1, p2, p3, p4, p5, p6, p7, p8, p9, p10, p11, p12;

    End() {
      super(NO_ENTRY);
    }
  }

  private final Node head = new End();
  private final Node tail = new End();

  LockingDeque() {
    head.next = tail;
    tail.prev = head;
  }

  @Override
  public void addFirst(long value) {
    Node node = new Node(value);
    boolean added;
    do {
      added = tryInsert(head, node, head.next);
    } while (!added);
  }

  @Override
  public void addLast(long value) {
    Node node = new Node(value);
    boolean added;
    do {
      added = tryInsert(tail.prev, node, tail);
    } while (!added);
  }

  @Override
  public long removeFirst() {
    for (Node first; (first = head.next) != tail; ) {
      if (tryRemove(head, first, first.next)) {
        return first.value;
      }
    }
    return NO_ENTRY;
  }

  @Override
  public long removeLast() {
    for (Node last; (last = tail.prev) != head; ) {
      if (tryRemove(last.prev, last, tail)) {
        return last.value;
      }
    }
    return NO_ENTRY;
  }

  private boolean tryInsert(Node prev, Node node, Node next) {
    prev.lock();
    next.lock();
    boolean valid = adjacent(prev, next);
    if (valid) {
      PREV.set(node, prev);
      NEXT.set(node, next);
      NEXT.setRelease(prev, node);
      PREV.setRelease(next, node);
      if (prev == head && next == tail) {
        // Forbids a removal that starts after this add returns from still finding the deque empty.
        VarHandle.fullFence();
      }
    }
    next.unlock();
    prev.unlock();
    return valid;
  }

  private static boolean tryRemove(Node prev, Node node, Node next) {
    prev.lock();
    node.lock();
    next.lock();
    boolean valid = adjacent(prev, node) && adjacent(node, next);
    if (valid) {
      NEXT.setRelease(prev, next);
      PREV.setRelease(next, prev);
    }
    next.unlock();
    node.unlock();
    prev.unlock();
    return valid;
  }

  /** A removed node keeps its pointers, so only a neighbour's pointer back shows it is present. */
  private static boolean adjacent(Node left, Node right) {
    return left.next == right && right.prev == left;
  }
}
