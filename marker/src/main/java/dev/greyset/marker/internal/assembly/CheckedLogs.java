package dev.greyset.marker.internal.assembly;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongPredicate;

/**
 * The checked mode's copy of what barrier buffers have logged. A round may well complete with some
 * of that unflushed, since mutators still run. The fault is to rely on the marks of such a round.
 */
public final class CheckedLogs {
  private final Set<Long> logged = ConcurrentHashMap.newKeySet();

  /** What the latest round, if it completed, left unmarked. Volatile: forbids a half-built set. */
  private volatile Set<Long> missed = Set.of();

  /** For any thread. */
  public void add(long object) {
    logged.add(object);
  }

  /** The latest round's marks are no longer the cycle's last word. */
  public void carryOn() {
    missed = Set.of();
  }

  public void roundCompleted(LongPredicate marked) {
    logged.removeIf(marked::test);
    missed = Set.copyOf(logged);
  }

  /** Before an object is reported as unmarked. */
  public void checkFlushed(long object) {
    if (missed.contains(object)) {
      throw fault(object);
    }
  }

  /** Before a sweep. */
  public void checkFlushed() {
    for (long object : missed) {
      throw fault(object);
    }
  }

  /** Throws, once, if the cycle before was neither finished nor cancelled. */
  public void beginCycle() {
    try {
      checkFlushed();
    } finally {
      logged.clear();
      carryOn();
    }
  }

  private static IllegalStateException fault(long object) {
    return new IllegalStateException(
        ("object 0x%x was logged by a barrier but never marked: flush() every barrier buffer"
                + " before a cycle's last markMore, or cancel() the cycle")
            .formatted(object));
  }
}
