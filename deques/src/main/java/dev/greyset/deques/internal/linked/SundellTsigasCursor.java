package dev.greyset.deques.internal.linked;

import static dev.greyset.deques.DequeOwner.NO_ENTRY;
import static dev.greyset.deques.internal.linked.NodeRegion.MARK;
import static dev.greyset.deques.internal.linked.NodeRegion.NIL;
import static dev.greyset.deques.internal.linked.NodeRegion.isMarked;
import static dev.greyset.deques.internal.linked.NodeRegion.node;
import static dev.greyset.deques.internal.linked.NodeRegion.prev;
import static dev.greyset.deques.internal.linked.SundellTsigas.correctPrev;
import static dev.greyset.deques.internal.linked.SundellTsigas.tryLink;

import dev.greyset.deques.internal.Entry;

/**
 * The list operations of the paper cited in {@link SundellTsigas}: figures 11 to 14. Calls must not
 * overlap or follow a close, which is not checked here.
 */
public final class SundellTsigasCursor {
  private final SundellTsigasList list;
  private final Reclaimer reclaimer;
  private final References refs;
  private final int head;
  private final int tail;

  /** The node, which a hazard pointer holds. */
  private int cursor;

  SundellTsigasCursor(SundellTsigasList list, Reclaimer reclaimer, int head) {
    this.list = list;
    this.reclaimer = reclaimer;
    this.refs = reclaimer.refs;
    this.head = head;
    this.tail = NodeRegion.tail(head);
    this.cursor = head;
  }

  public void toStart() {
    moveTo(head);
  }

  public void toEnd() {
    moveTo(tail);
  }

  public boolean next() {
    while (cursor != tail) { // NT2
      int next = node(refs.deref(nextLink(cursor)));
      boolean deleted = isDeleted(next); // NT4
      if (deleted && refs.read(nextLink(cursor)) != (next | MARK)) {
        refs.setMark(prev(next)); // NT6
        // The figure only reads this link, but the node must be held while its count is raised.
        int beyond = node(refs.deref(nextLink(next)));
        refs.cas(nextLink(cursor), next, beyond);
        refs.release(beyond);
        refs.release(next);
        continue;
      }
      moveTo(next); // NT10
      if (!deleted && next != tail) {
        return true;
      }
    }
    return false;
  }

  public boolean previous() {
    while (cursor != head) { // PV2
      int prev = node(refs.deref(prev(cursor)));
      if (refs.read(nextLink(prev)) == cursor && !isDeleted(cursor)) { // PV4
        moveTo(prev);
        return prev != head;
      } else if (isDeleted(cursor)) { // PV8
        refs.release(prev);
        next();
      } else {
        refs.release(correctPrev(refs, prev, cursor)); // PV12
      }
    }
    return false;
  }

  public long read() {
    if (cursor == head || cursor == tail) { // RD1
      return NO_ENTRY;
    }
    long value = reclaimer.entry(cursor);
    return isDeleted(cursor) ? NO_ENTRY : value; // RD3
  }

  public boolean insertBefore(long entry) {
    return insert(entry, cursor == head); // IB1
  }

  public boolean insertAfter(long entry) {
    return insert(entry, cursor != tail); // IA1
  }

  private boolean insert(long entry, boolean after) {
    int node = reclaimer.createNode(Entry.check(entry)); // IB2, IA2
    if (node == NIL) {
      return false;
    }
    // IA11 and IA12 discard the node and make another, which could be refused; this keeps it.
    if (!after || !linkAfter(node)) {
      linkBefore(node);
    }
    return true;
  }

  private void linkBefore(int node) {
    int prev = node(refs.deref(prev(cursor))); // IB3
    for (int pause = Backoff.FIRST; ; pause = Backoff.pause(pause)) {
      while (isDeleted(cursor)) { // IB5
        refs.release(prev);
        next();
        // IB7 keeps the old hint, but IB12 may have carried it past a deleted cursor, up to the new
        // one. CorrectPrev would then walk off the tail. The new cursor's own hint is to its left.
        prev = correctPrev(refs, node(refs.deref(prev(cursor))), cursor);
      }
      if (tryLink(refs, prev, node, cursor)) {
        break;
      }
      prev = correctPrev(refs, prev, cursor); // IB12
    }
    finishInsert(prev, node, cursor);
  }

  /** Returns false, with the node not inserted, if the cursor's node is deleted. */
  private boolean linkAfter(int node) {
    for (int pause = Backoff.FIRST; ; pause = Backoff.pause(pause)) {
      int next = node(refs.deref(nextLink(cursor))); // IA5
      if (tryLink(refs, cursor, node, next)) {
        finishInsert(cursor, node, next);
        return true;
      }
      refs.release(next);
      if (isDeleted(cursor)) { // IA10
        return false;
      }
    }
  }

  /** IB14 to IB16 and IA14 to IA16. One of the two neighbours is the old cursor. */
  private void finishInsert(int prev, int node, int next) {
    cursor = node;
    refs.release(correctPrev(refs, prev, next));
    refs.release(next);
  }

  public long delete() {
    if (cursor == head || cursor == tail) { // D2
      return NO_ENTRY;
    }
    while (true) {
      int next = refs.deref(nextLink(cursor)); // D4
      if (isMarked(next)) {
        refs.release(node(next));
        return NO_ENTRY;
      }
      if (refs.cas(nextLink(cursor), next, next | MARK)) { // D8
        refs.setMark(prev(cursor));
        refs.release(correctPrev(refs, node(refs.deref(prev(cursor))), next)); // D12
        refs.release(next);
        long value = reclaimer.entry(cursor);
        reclaimer.deleteNode(cursor); // D15, but the cursor stays here and so keeps its hold
        return value;
      }
      refs.release(next);
    }
  }

  public void close() {
    list.closeCursor(reclaimer, cursor);
  }

  private void moveTo(int held) {
    refs.release(cursor);
    cursor = held;
  }

  private boolean isDeleted(int node) {
    return isMarked(refs.read(nextLink(node)));
  }

  private static long nextLink(int node) {
    return NodeRegion.next(node);
  }
}
