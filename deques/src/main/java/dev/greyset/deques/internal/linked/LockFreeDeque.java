package dev.greyset.deques.internal.linked;

import static dev.greyset.deques.DequeOwner.NO_ENTRY;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * The lock-free deque of Arne Gebert, "Concurrent deques" (2019), under the names used there.
 *
 * <p>The deque is the unmarked nodes on the path of next pointers from head to tail. A prev pointer
 * is a hint: it leads to some node further left. A removal marks its node, takes it off the path,
 * and then mends the successor's hint.
 *
 * <p>A node is marked by wrapping its next pointer in a {@link Mark}, so that one compare-and-set
 * checks both. A marked node's next pointer never changes again. Both pointers are volatile, which
 * forbids seeing a node taken off the path before seeing its mark, or a node before its fields.
 */
final class LockFreeDeque implements HeapDeque {
  private static final VarHandle NEXT;
  private static final VarHandle PREV;

  static {
    try {
      NEXT = MethodHandles.lookup().findVarHandle(Node.class, "next", Link.class);
      PREV = MethodHandles.lookup().findVarHandle(Node.class, "prev", Node.class);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("no link fields", e);
    }
  }

  /** What a next pointer holds: a node, or a mark around one. */
  abstract static class Link {}

  private static final class Mark extends Link {
    final Node successor;

    Mark(Node successor) {
      this.successor = successor;
    }
  }

  @SuppressWarnings("NullAway.Init") // only head.prev and tail.next stay null; nothing follows them
  static class Node extends Link {
    final long value;
    volatile Node prev;
    volatile Link next;

    Node(long value) {
      this.value = value;
    }

    /** Plain stores: the node is private until a compare-and-set publishes it. */
    final void placeBetween(Node left, Node right) {
      PREV.set(this, left);
      NEXT.set(this, (Link) right);
    }

    final boolean casNext(Link expected, Link link) {
      return NEXT.compareAndSet(this, expected, link);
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

  /** Every removal at the back needs the same mark, so none allocates. */
  private final Mark markBeforeTail = new Mark(tail);

  LockFreeDeque() {
    head.next = tail;
    tail.prev = head;
  }

  @Override
  public void addFirst(long value) {
    Node node = new Node(value);
    for (int pause = Backoff.FIRST; ; pause = Backoff.pause(pause)) {
      Node next = (Node) head.next;
      node.placeBetween(head, next);
      if (head.casNext(next, node)) {
        updateAndGetPrev(next);
        return;
      }
    }
  }

  @Override
  public void addLast(long value) {
    Node node = new Node(value);
    for (int pause = Backoff.FIRST; ; pause = Backoff.pause(pause)) {
      Node prev = updateAndGetPrev(tail);
      node.placeBetween(prev, tail);
      if (prev.casNext(tail, node)) {
        updateAndGetPrev(tail);
        return;
      }
    }
  }

  @Override
  public long removeFirst() {
    int pause = Backoff.FIRST;
    while (true) {
      Node toRemove = (Node) head.next;
      if (toRemove == tail) {
        return NO_ENTRY;
      }
      Link link = toRemove.next;
      if (link instanceof Mark mark) {
        skipOverNode(toRemove, mark.successor);
      } else if (toRemove.casNext(link, new Mark((Node) link))) {
        return finishRemoval(toRemove, (Node) link);
      } else {
        pause = Backoff.pause(pause);
      }
    }
  }

  @Override
  public long removeLast() {
    for (int pause = Backoff.FIRST; ; pause = Backoff.pause(pause)) {
      Node toRemove = updateAndGetPrev(tail);
      if (toRemove == head) {
        return NO_ENTRY;
      }
      if (toRemove.casNext(tail, markBeforeTail)) {
        return finishRemoval(toRemove, tail);
      }
    }
  }

  private static long finishRemoval(Node marked, Node successor) {
    skipOverNode(marked, successor);
    updateAndGetPrev(successor);
    return marked.value;
  }

  /** Moves a guess, which is left of {@code node}, one step towards the node's predecessor. */
  private static Node updatePredGuess(Node node, Node guess) {
    if (!(guess.next instanceof Node next)) {
      return guess.prev;
    }
    if (next == node) {
      return guess;
    }
    // Gebert steps onto a marked node and back until its remover unlinks it, which blocks if the
    // remover is suspended. Unlinking it here, as he suggests for speed, makes this lock-free.
    if (next.next instanceof Mark mark) {
      guess.casNext(next, mark.successor);
      return guess;
    }
    return next;
  }

  /**
   * Points {@code node.prev} at the predecessor and returns it; any node, if this one is marked.
   */
  private static Node updateAndGetPrev(Node node) {
    Node guess = node.prev;
    while (true) {
      Node hint = node.prev;
      if (node.next instanceof Mark) {
        return guess;
      }
      guess = updatePredGuess(node, guess);
      if (guess.next == node && (hint == guess || PREV.compareAndSet(node, hint, guess))) {
        return guess;
      }
    }
  }

  /** Returns once a marked node is off the path from head to tail. */
  private static void skipOverNode(Node node, Node successor) {
    Node guess = node.prev;
    Node next = successor;
    while (guess != next) { // lemma 1: they meet only if another thread has skipped the node
      if (next.next instanceof Mark mark) {
        next = mark.successor;
        continue;
      }
      guess = updatePredGuess(node, guess);
      if (guess.next == node && guess.casNext(node, next)) {
        return;
      }
    }
  }
}
