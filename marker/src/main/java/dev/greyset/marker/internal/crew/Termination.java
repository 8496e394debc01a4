package dev.greyset.marker.internal.crew;

import dev.greyset.marker.Outcome;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Decides when a round is over, by counting active workers.
 *
 * <p>Only an active worker holds grey entries, anywhere: in its deque, in private or in hand. A
 * worker becomes active <em>before</em> it tries to steal, so an entry is covered at every moment
 * of its passage from victim to thief. When the count reaches zero no entry is left, and the count
 * stays there until the next round. Sleeping workers play no part, so a round never waits for one.
 */
public final class Termination {
  private final AtomicInteger active = new AtomicInteger();

  /** Why workers should stop early, if they should. */
  private final AtomicReference<@Nullable Outcome> stop = new AtomicReference<>();

  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

  void beginCycle() {
    stop.set(null);
    failure.set(null);
  }

  /** Lifts a pause. Returns false if the cycle was abandoned. */
  boolean resume() {
    stop.compareAndSet(Outcome.PAUSED, null);
    return !shouldStop();
  }

  /** Opens a round with this many workers already counted as active. */
  void open(int workers) {
    // Volatile: forbids a worker joining and then reading state from before the reset.
    active.set(workers);
  }

  boolean tryJoin() {
    // A CAS from a positive count: forbids reviving a round that another thread has seen end.
    for (int count; (count = active.get()) > 0; ) {
      if (active.compareAndSet(count, count + 1)) {
        return true;
      }
    }
    return false;
  }

  /** Returns true to the last worker to leave. */
  boolean leave() {
    // Atomic: forbids the caller seeing zero and then missing a mark or a count made before it.
    return active.decrementAndGet() == 0;
  }

  boolean isOver() {
    return active.get() == 0;
  }

  boolean shouldStop() {
    return stop.get() != null;
  }

  void pause() {
    stop.compareAndSet(null, Outcome.PAUSED);
  }

  /** Ends the cycle for good. It overrides a pause, but not an earlier reason to abandon. */
  void abandon(Outcome reason) {
    // No lambda: this must not allocate, since a full Java heap may be the reason.
    Outcome was;
    do {
      was = stop.get();
    } while ((was == null || was == Outcome.PAUSED) && !stop.compareAndSet(was, reason));
  }

  public void fail(Throwable cause) {
    failure.compareAndSet(null, cause);
    abandon(Outcome.CANCELLED);
  }

  /** How the round ended. Throws, once, the first thing that a worker threw. */
  Outcome outcome() {
    Throwable cause = failure.getAndSet(null);
    if (cause instanceof RuntimeException unchecked) {
      throw unchecked;
    } else if (cause instanceof Error error) {
      throw error;
    } else if (cause != null) {
      throw new IllegalStateException("a worker failed", cause);
    }
    return Objects.requireNonNullElse(stop.get(), Outcome.COMPLETED);
  }
}
