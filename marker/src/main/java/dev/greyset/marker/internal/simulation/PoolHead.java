package dev.greyset.marker.internal.simulation;

import java.util.function.IntSupplier;

/**
 * The head of a lock-free pool, which serves one visit at a time. A visit occupies it only for as
 * long as the hardware takes, so a descheduled worker holds nobody up.
 */
final class PoolHead implements Event {
  private final IntSupplier visits;
  private final SharedLines line = new SharedLines();
  private int visitsSeen;
  private long freeAt;

  /** {@code visits} reads the pool's own count of them. */
  PoolHead(IntSupplier visits) {
    this.visits = visits;
  }

  /** Adds the visits since the last call to the script of the worker that made them. */
  void addNewVisits(Script script) {
    for (int count = visits.getAsInt(); count - visitsSeen > 0; visitsSeen++) {
      script.add(this);
    }
  }

  @Override
  public long happen(int worker, long now) {
    freeAt = Math.max(now, freeAt) + line.update(0, worker);
    return freeAt - now;
  }

  void reset() {
    visitsSeen = visits.getAsInt();
    freeAt = 0;
    line.reset();
  }
}
