package dev.greyset.marker.internal.walk;

import dev.greyset.marker.Ephemerons;
import dev.greyset.marker.Space;
import dev.greyset.marker.Tracing;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.LongConsumer;
import java.util.function.LongPredicate;
import java.util.stream.LongStream;

/**
 * The ephemerons that wait for a holder or a key to be marked, hashed by both. Each object that is
 * scanned is looked up once, so a chain takes linear time (Hayes, OOPSLA 1997, has the semantics).
 * It is filled between rounds, and a round's opening publishes it.
 */
public final class EphemeronTable {
  private static final int END = -1;
  private static final int BOTH = 0b11;
  private static final long SPREAD = 0x9e3779b97f4a7c15L;

  /** Ephemeron i waits for its holder as waiter 2i, and for its key as waiter 2i + 1. */
  private long[] awaited = {};

  private long[] values = {};
  private int[] firstWaiter = {};
  private int[] nextWaiter = {};

  /** For each ephemeron, a bit for each of its two waiters that is done. */
  private AtomicIntegerArray done = new AtomicIntegerArray(0);

  /** Whether workers have to look up what they scan. */
  boolean inForce() {
    return values.length > 0;
  }

  public void clear() {
    if (inForce()) {
      awaited = values = new long[0];
      firstWaiter = nextWaiter = new int[0];
      done = new AtomicIntegerArray(0);
    }
  }

  /** Replaces the table while nothing is grey, and passes on the values that need not wait. */
  public void fill(Ephemerons ephemerons, Space space, LongPredicate marked, LongConsumer ready) {
    clear();
    LongPredicate live = object -> !space.contains(object) || marked.test(object);
    LongStream.Builder pairs = LongStream.builder();
    LongStream.Builder waiting = LongStream.builder();
    ephemerons.forEach(
        (holder, key, value) -> {
          if (!space.contains(key) || live.test(value)) {
            return;
          }
          if (live.test(holder) && live.test(key)) {
            ready.accept(value);
          } else {
            pairs.add(holder).add(key);
            waiting.add(value);
          }
        });
    awaited = pairs.build().toArray();
    done = new AtomicIntegerArray(awaited.length / 2);
    nextWaiter = new int[awaited.length];
    firstWaiter = new int[2 * Integer.highestOneBit(awaited.length + 1)];
    Arrays.fill(firstWaiter, END);
    for (int waiter = 0; waiter < awaited.length; waiter++) {
      if (live.test(awaited[waiter])) {
        done.set(waiter / 2, 1 << (waiter % 2));
      } else {
        nextWaiter[waiter] = firstWaiter[bucketOf(awaited[waiter])];
        firstWaiter[bucketOf(awaited[waiter])] = waiter;
      }
    }
    values = waiting.build().toArray();
  }

  private int bucketOf(long object) {
    return (int) ((object * SPREAD) >>> Integer.SIZE) & (firstWaiter.length - 1);
  }

  /** Traces the values that waited only for this object. A repeat does no harm. */
  void reached(long object, Tracing tracing) {
    for (int waiter = firstWaiter[bucketOf(object)]; waiter != END; waiter = nextWaiter[waiter]) {
      // Atomic: forbids the scanners of holder and key each missing that the other was there.
      if (awaited[waiter] == object
          && done.accumulateAndGet(waiter / 2, 1 << (waiter % 2), (a, b) -> a | b) == BOTH) {
        tracing.trace(values[waiter / 2]);
      }
    }
  }
}
