package dev.greyset.deques.internal.linked;

import static dev.greyset.deques.DequeOwner.NO_ENTRY;
import static dev.greyset.deques.internal.linked.NodeRegion.MARK;
import static dev.greyset.deques.internal.linked.NodeRegion.NIL;
import static dev.greyset.deques.internal.linked.NodeRegion.isMarked;
import static dev.greyset.deques.internal.linked.NodeRegion.next;
import static dev.greyset.deques.internal.linked.NodeRegion.node;
import static dev.greyset.deques.internal.linked.NodeRegion.prev;

/**
 * The deque operations of Håkan Sundell and Philippas Tsigas, "Lock-free deques and doubly linked
 * lists", J. Parallel Distrib. Comput. 68 (2008): figures 9, 10 and 15, whose line labels the
 * comments give.
 *
 * <p>The next links define the list; a prev link is a hint that leads somewhere to the left. A node
 * is deleted by marking its next link, and its prev link is marked before it is unlinked.
 */
final class SundellTsigas {
  private SundellTsigas() {}

  static boolean pushLeft(Reclaimer reclaimer, int head, long value) {
    References refs = reclaimer.refs;
    int node = reclaimer.createNode(value); // L1
    if (node == NIL) {
      return false;
    }
    for (int pause = Backoff.FIRST; ; pause = Backoff.pause(pause)) {
      int next = refs.deref(next(head)); // L3, L9
      if (tryLink(refs, head, node, next)) {
        pushEnd(refs, node, next); // L11
        return true;
      }
      refs.release(next);
    }
  }

  static boolean pushRight(Reclaimer reclaimer, int tail, long value) {
    References refs = reclaimer.refs;
    int node = reclaimer.createNode(value); // R1
    if (node == NIL) {
      return false;
    }
    int prev = refs.deref(prev(tail)); // R3
    for (int pause = Backoff.FIRST; !tryLink(refs, prev, node, tail); ) {
      prev = correctPrev(refs, prev, tail); // R8
      pause = Backoff.pause(pause);
    }
    refs.release(prev);
    pushEnd(refs, node, tail); // R10
    return true;
  }

  /** Step I of every insertion: L5 to L7, R5 to R7, IB9 to IB11 and IA6 to IA8. */
  static boolean tryLink(References refs, int prev, int node, int next) {
    refs.store(prev(node), prev);
    refs.store(next(node), next);
    return refs.cas(next(prev), next, node);
  }

  /** Step II of a push. Releases both nodes. */
  private static void pushEnd(References refs, int node, int next) {
    int held = node;
    for (int pause = Backoff.FIRST; ; pause = Backoff.pause(pause)) {
      int link1 = refs.read(prev(next)); // P2
      if (isMarked(link1) || refs.read(next(node)) != next) {
        break;
      }
      if (refs.cas(prev(next), link1, node)) { // P4
        if (isMarked(refs.read(prev(node)))) {
          held = correctPrev(refs, node, next); // P6
        }
        break;
      }
    }
    refs.release(next); // P9
    refs.release(held);
  }

  static long popLeft(Reclaimer reclaimer, int head, int tail) {
    References refs = reclaimer.refs;
    int pause = Backoff.FIRST;
    while (true) {
      int node = refs.deref(next(head)); // PL3
      if (node == tail) {
        return NO_ENTRY;
      }
      int link = refs.deref(next(node)); // PL7
      int next = node(link);
      if (isMarked(link)) {
        refs.setMark(prev(node)); // PL9
        refs.cas(next(head), node, next);
      } else if (refs.cas(next(node), next, next | MARK)) { // PL13
        refs.setMark(prev(node));
        return finishPop(reclaimer, head, node, next);
      } else {
        pause = Backoff.pause(pause); // PL19
      }
      refs.release(next);
      refs.release(node);
    }
  }

  static long popRight(Reclaimer reclaimer, int head, int tail) {
    References refs = reclaimer.refs;
    int pause = Backoff.FIRST;
    int node = refs.deref(prev(tail)); // PR2
    while (true) {
      if (refs.read(next(node)) != tail) { // PR4
        node = correctPrev(refs, node, tail);
      } else if (node == head) { // PR7
        return NO_ENTRY;
      } else if (refs.cas(next(node), tail, tail | MARK)) { // PR11
        refs.setMark(prev(node));
        return finishPop(reclaimer, node(refs.deref(prev(node))), node, tail); // PR13
      } else {
        pause = Backoff.pause(pause); // PR19
      }
    }
  }

  /**
   * PL14 to PL21 and PR14 to PR22. Releases all three nodes.
   *
   * <p>The callers mark the node's prev link first, as Delete does. Figure 10 leaves that to
   * CorrectPrev, which gives up if {@code next} is deleted, and CleanUpNode cannot redirect an
   * unmarked link.
   */
  private static long finishPop(Reclaimer reclaimer, int prev, int node, int next) {
    References refs = reclaimer.refs;
    refs.release(correctPrev(refs, prev, next));
    refs.release(next);
    long value = reclaimer.entry(node);
    refs.release(node);
    reclaimer.deleteNode(node);
    return value;
  }

  /**
   * Points the prev link of {@code node} at its predecessor, unlinking the deleted nodes on the way
   * there from {@code hint}, which is to its left. Releases the hint and returns the predecessor,
   * held. If the node is deleted the result may lie on either side of it.
   */
  static int correctPrev(References refs, int hint, int node) {
    int prev = hint;
    int lastLink = NIL; // CP1
    int pause = Backoff.FIRST;
    while (true) {
      int link1 = refs.read(prev(node)); // CP3
      if (isMarked(link1)) {
        break;
      }
      int link2 = refs.deref(next(prev)); // CP4
      int prev2 = node(link2);
      if (isMarked(link2) && lastLink != NIL) {
        refs.setMark(prev(prev)); // CP7
        refs.cas(next(lastLink), prev, prev2);
        refs.release(prev2);
        refs.release(prev);
        prev = lastLink;
        lastLink = NIL;
      } else if (isMarked(link2)) {
        refs.release(prev2); // CP12
        prev2 = node(refs.deref(prev(prev)));
        refs.release(prev);
        prev = prev2;
      } else if (prev2 != node) { // CP16
        refs.release(lastLink);
        lastLink = prev;
        prev = prev2;
      } else {
        refs.release(prev2); // CP21
        if (!refs.cas(prev(node), link1, prev)) {
          pause = Backoff.pause(pause); // CP25
        } else if (!isMarked(refs.read(prev(prev)))) { // CP23
          break;
        }
      }
    }
    refs.release(lastLink); // CP26
    return prev;
  }
}
