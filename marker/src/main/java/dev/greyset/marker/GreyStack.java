package dev.greyset.marker;

import static dev.greyset.deques.DequeOwner.NO_ENTRY;

import dev.greyset.deques.DequeOwner;
import java.util.Arrays;

/**
 * Where one worker puts grey entries and gets them back. It polls, in this order, its deque, the
 * overflow policy and the roots. Stealing comes after all three, and is the worker's business.
 */
final class GreyStack {
  private static final long[] NO_ROOTS = {};

  private final int worker;
  private final CountingDeque deque;
  private final Overflow overflow;
  private final RootQueue rootQueue;
  private final Graph graph;
  private final Termination termination;
  private final PaddedLongs overflows = new PaddedLongs(1);
  private long[] roots = NO_ROOTS;
  private int nextRoot;
  private boolean gaveUp;

  GreyStack(int worker, CountingDeque deque, Graph graph, Shared shared) {
    this.worker = worker;
    this.deque = deque;
    this.graph = graph;
    this.overflow = shared.overflow();
    this.rootQueue = shared.roots();
    this.termination = shared.termination();
  }

  int worker() {
    return worker;
  }

  CountingDeque deque() {
    return deque;
  }

  void push(long entry) {
    if (!deque.push(entry)) {
      refused(entry);
    }
  }

  /** Pushes the first {@code count} entries of an array. */
  void pushAll(long[] entries, int count) {
    for (int next = 0; (next += deque.pushAll(entries, next, count)) < count; next++) {
      refused(entries[next]);
    }
  }

  private void refused(long entry) {
    if (gaveUp) {
      return;
    }
    overflows.add(0, 1);
    if (!overflow.put(worker, entry)) {
      gaveUp = true;
      termination.abandon(Outcome.OVERFLOWED);
    }
  }

  /** Returns the next entry, or {@link DequeOwner#NO_ENTRY} if only stealing is left. */
  long pop() {
    long entry = deque.pop();
    return entry != NO_ENTRY ? entry : replenish();
  }

  private long replenish() {
    long entry = overflow.take(worker);
    while (entry == NO_ENTRY && !gaveUp && pushRoot()) {
      entry = deque.pop();
      if (entry == NO_ENTRY) {
        entry = overflow.take(worker);
      }
    }
    return entry;
  }

  /** One at a time, so that the number of roots has no bearing on the depth of the stack. */
  private boolean pushRoot() {
    while (true) {
      while (nextRoot < roots.length) {
        long root = roots[nextRoot++];
        if (graph.shade(worker, root)) {
          push(root);
          return true;
        }
      }
      long[] batch = rootQueue.poll();
      if (batch == null) {
        return false;
      }
      roots = batch;
      nextRoot = 0;
    }
  }

  /** Gives half of the roots that it has yet to start on back to the queue, if that is empty. */
  void shareRoots() {
    if (nextRoot < roots.length && rootQueue.isEmpty()) {
      int shared = (roots.length - nextRoot + 1) / 2;
      rootQueue.add(Arrays.copyOfRange(roots, nextRoot, nextRoot + shared));
      nextRoot += shared;
    }
  }

  long overflows() {
    return overflows.get(0);
  }

  void reset() {
    deque.resetCounts();
    overflows.clear();
    roots = NO_ROOTS;
    nextRoot = 0;
    gaveUp = false;
  }
}
