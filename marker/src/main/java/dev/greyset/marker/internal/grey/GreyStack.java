package dev.greyset.marker.internal.grey;

import static dev.greyset.deques.DequeOwner.NO_ENTRY;

import dev.greyset.deques.DequeOwner;
import dev.greyset.marker.Overflow;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.LongPredicate;

/**
 * Where one worker puts grey entries and gets them back. It polls, in this order, its deque, the
 * overflow policy and the roots. Stealing comes after all three, and is the worker's business.
 */
public class GreyStack {
  private static final long[] NO_ROOTS = {};

  private final int worker;
  private final CountingDeque deque;
  private final Overflow overflow;
  private final RootQueue rootQueue;
  private final LongPredicate shade;
  private final Runnable giveUp;
  private final PaddedLongs overflows = new PaddedLongs(1);
  private long[] roots = NO_ROOTS;
  private int nextRoot;
  private boolean gaveUp;

  /**
   * Makes one worker's stack.
   *
   * @param shade marks a root, and says whether it has to be scanned
   * @param giveUp ends the cycle, when the overflow policy does not take an entry
   */
  public GreyStack(
      int worker,
      CountingDeque deque,
      Overflow overflow,
      RootQueue rootQueue,
      LongPredicate shade,
      Runnable giveUp) {
    this.worker = worker;
    this.deque = deque;
    this.overflow = overflow;
    this.rootQueue = rootQueue;
    this.shade = shade;
    this.giveUp = giveUp;
  }

  public int worker() {
    return worker;
  }

  public CountingDeque deque() {
    return deque;
  }

  public void push(long entry) {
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
      giveUp.run();
    }
  }

  /** Returns the next entry, or {@link DequeOwner#NO_ENTRY} if only stealing is left. */
  public long pop() {
    long entry = deque.pop();
    return entry != NO_ENTRY ? entry : replenish();
  }

  /** One root at a time, so that the number of roots has no bearing on the depth of the stack. */
  private long replenish() {
    long entry = overflow.take(worker);
    while (entry == NO_ENTRY && !gaveUp && hasRoots()) {
      long root = roots[nextRoot++];
      if (shade.test(root)) {
        push(root);
        entry = popGrey();
      }
    }
    return entry;
  }

  /** Like {@link #pop}, but leaves the roots alone. */
  long popGrey() {
    long entry = deque.pop();
    return entry != NO_ENTRY ? entry : overflow.take(worker);
  }

  /** Marks up to {@code most} roots that have to be scanned, and returns how many. */
  int takeRoots(long[] into, int most) {
    int count = 0;
    while (count < most && hasRoots()) {
      long[] batch = roots;
      int end = Math.min(batch.length, nextRoot + most - count);
      for (int i = nextRoot; i < end; i++) {
        if (shade.test(batch[i])) {
          into[count++] = batch[i];
        }
      }
      nextRoot = end;
    }
    return count;
  }

  private boolean hasRoots() {
    if (nextRoot == roots.length) {
      roots = Objects.requireNonNullElse(rootQueue.poll(worker), NO_ROOTS);
      nextRoot = 0;
    }
    return roots.length > 0;
  }

  /** Gives half of the roots that it has yet to start on back to the queue, if that is empty. */
  public void shareRoots() {
    if (nextRoot < roots.length && rootQueue.isEmpty()) {
      int shared = (roots.length - nextRoot + 1) / 2;
      rootQueue.add(Arrays.copyOfRange(roots, nextRoot, nextRoot + shared));
      nextRoot += shared;
    }
  }

  /** Gives the overflow policy its chance to move entries back to the deque. */
  public void pollOverflow() {
    overflow.poll(worker);
  }

  /** Hints that any worker could get entries without stealing. Safe while it is not active. */
  public boolean seesUnclaimedWork() {
    return !rootQueue.isEmpty() || overflow.hasSharedEntries();
  }

  public long overflows() {
    return overflows.get(0);
  }

  public void reset() {
    deque.resetCounts();
    overflows.clear();
    roots = NO_ROOTS;
    nextRoot = 0;
    gaveUp = false;
  }
}
