package dev.greyset.marker;

import dev.greyset.marker.internal.assembly.CheckedLogs;
import dev.greyset.marker.internal.grey.RootQueue;
import dev.greyset.marker.internal.marks.Marks;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * One mutator thread's log for a snapshot-at-the-beginning write barrier (Yuasa, 1990). With it,
 * all that was reachable at {@link Marker#begin} gets marked, however the graph changes meanwhile.
 *
 * <ol>
 *   <li>With the mutators stopped, call {@link Marker#begin} and switch their barriers on.
 *   <li>Let them run, and call {@link Marker#markMore} or {@link Marker#advance}.
 *   <li>Stop them, {@link #flush} every buffer, call {@link Marker#markMore} once more, and switch
 *       the barriers off.
 * </ol>
 *
 * <p>A buffer is for one thread at a time, and serves any number of cycles.
 */
public final class BarrierBuffer {
  private final Space space;
  private final Marks marks;
  private final RootQueue.Writer log;
  private final @Nullable CheckedLogs copy;

  BarrierBuffer(Space space, Marks marks, RootQueue.Writer log, @Nullable CheckedLogs copy) {
    this.space = space;
    this.marks = marks;
    this.log = log;
    this.copy = copy;
  }

  /** Logs the reference that a slot holds, before the mutator overwrites it. Null is ignored. */
  public void overwriting(long reference) {
    if (space.contains(reference) && !marks.isMarked(reference - space.start())) {
      log.add(reference - space.start());
      if (copy != null) {
        copy.add(reference);
      }
    }
  }

  /**
   * Marks an object made during the cycle, without visiting it. Call this after the object is
   * initialised and before any slot refers to it.
   */
  public void allocated(long object) {
    if (!space.contains(object)) {
      throw new IllegalArgumentException("0x%x lies outside the space".formatted(object));
    }
    // Forbids a rescan finding the mark and then reading an unwritten header.
    VarHandle.storeStoreFence();
    marks.blacken(object - space.start());
    // Forbids a worker finding the object through a slot and then seeing it unmarked.
    VarHandle.storeStoreFence();
  }

  /** Hands what is logged to the marker. A full buffer does so by itself. */
  public void flush() {
    log.flush();
  }
}
