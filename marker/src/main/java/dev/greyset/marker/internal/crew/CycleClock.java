package dev.greyset.marker.internal.crew;

import java.util.function.LongSupplier;

/** The time that a cycle's rounds have taken, without the pauses between them. */
final class CycleClock {
  private final LongSupplier time;
  private long elapsed;
  private long roundStart;

  CycleClock(LongSupplier time) {
    this.time = time;
  }

  void reset() {
    elapsed = 0;
  }

  void startRound() {
    roundStart = time.getAsLong();
  }

  void endRound() {
    elapsed = now();
  }

  /** The reading during a round. */
  long now() {
    return elapsed + time.getAsLong() - roundStart;
  }

  /** The reading between rounds. */
  long elapsed() {
    return elapsed;
  }
}
