package dev.greyset.marker.internal.crew;

import java.util.concurrent.atomic.LongAdder;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Told by a thread how long it has just waited for one of the policy's locks. */
public final class LockWaits implements LongConsumer {
  final LongAdder total = new LongAdder();

  /** Set before the first round. */
  @Nullable Trace trace;

  @Override
  public void accept(long nanos) {
    total.add(nanos);
    if (trace != null) {
      trace.lockedOut(nanos);
    }
  }
}
