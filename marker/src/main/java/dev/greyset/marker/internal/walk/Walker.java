package dev.greyset.marker.internal.walk;

import dev.greyset.marker.MovingModel;
import dev.greyset.marker.Tracing;
import dev.greyset.marker.WalkedModel;
import dev.greyset.marker.internal.grey.Entries;
import dev.greyset.marker.internal.scan.Graph;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * One worker's scanning of entries with callbacks. A moving model's slots are gathered and then
 * forwarded together, so that the misses on their targets overlap: forwarding takes a
 * compare-and-set, past which they would not.
 */
final class Walker implements Tracing {
  private static final int GATHERED = 256;

  private final int worker;
  private final Graph graph;
  private final Entries entries;
  private final Callbacks callbacks;
  private final EphemeronTable ephemerons;
  private final LongConsumer push;

  private final long[] holders = new long[GATHERED];
  private final int[] indices = new int[GATHERED];
  private final long[] targets = new long[GATHERED];
  private int gathered;

  /** Set during a callback. Plain: no other thread can find itself here. */
  private @Nullable Thread thread;

  private long holder;
  private int traced;

  /** Stored only so that the JIT keeps the loads that it came from. */
  @SuppressWarnings("unused")
  private int prefetched;

  Walker(Walking walking, int worker, LongConsumer push) {
    this.worker = worker;
    this.graph = walking.graph();
    this.entries = walking.entries();
    this.callbacks = walking.callbacks();
    this.ephemerons = walking.ephemerons();
    this.push = push;
  }

  /** Scans an entry and returns how many references it read. {@link #finish} must follow. */
  int scan(long entry) {
    long offset = entries.offsetOf(entry);
    long object = graph.start() + offset;
    int count = graph.model().slotCount(object);
    int first = Entries.firstSlot(entry);
    int end = Entries.endOfChunk(first, count);
    if (end < count) {
      push.accept(entries.restOfArray(offset, end));
    }
    MovingModel moving = callbacks.moving();
    for (int slot = first; slot < end; slot++) {
      long target = graph.model().slot(object, slot);
      if (moving == null) {
        shade(target);
      } else if (callbacks.space().contains(target)) {
        gather(object, slot, target);
      }
    }
    return end - first + (first == 0 ? callBack(object) : 0);
  }

  private void gather(long object, int slot, long target) {
    holders[gathered] = object;
    indices[gathered] = slot;
    targets[gathered] = target;
    if (++gathered == GATHERED) {
      finish();
    }
  }

  /** Forwards and shades what is gathered. */
  void finish() {
    MovingModel moving = callbacks.moving();
    int count = gathered;
    if (moving == null || count == 0) {
      return;
    }
    gathered = 0;
    int sum = 0;
    for (int i = 0; i < count; i++) {
      sum += moving.prefetch(targets[i]);
    }
    prefetched = sum;
    for (int i = 0; i < count; i++) {
      long moved = callbacks.forward(worker, targets[i]);
      if (moved != targets[i]) {
        moving.setSlot(holders[i], indices[i], moved);
        targets[i] = moved;
      }
    }
    for (int i = 0; i < count; i++) {
      shade(targets[i]);
    }
  }

  private int callBack(long object) {
    WalkedModel walked = callbacks.walked();
    if (walked == null && !ephemerons.inForce()) {
      return 0;
    }
    holder = object;
    traced = 0;
    thread = Thread.currentThread();
    try {
      if (walked != null) {
        walked.walk(object, this);
      }
      if (ephemerons.inForce()) {
        ephemerons.reached(object, this);
      }
    } finally {
      thread = null;
    }
    return traced;
  }

  @Override
  public int worker() {
    return worker;
  }

  @Override
  public long trace(long reference) {
    if (!Thread.currentThread().equals(thread)) {
      throw new IllegalStateException("a Tracing is good only within the call that was given it");
    }
    Callbacks.Check check = callbacks.check();
    if (check != null) {
      check.checkTraced(holder, reference);
    }
    traced++;
    long moved =
        callbacks.space().contains(reference) ? callbacks.forward(worker, reference) : reference;
    shade(moved);
    return moved;
  }

  private void shade(long reference) {
    long offset = reference - graph.start();
    if (graph.shade(worker, offset)) {
      push.accept(offset);
    }
  }

  /** Forgets what an abandoned cycle left gathered. */
  void reset() {
    gathered = 0;
  }
}
