package dev.greyset.marker.internal.crew;

import dev.greyset.deques.DequeGroup;
import dev.greyset.deques.DequeThief;
import dev.greyset.deques.Steal;
import dev.greyset.marker.internal.grey.PaddedLongs;
import dev.greyset.marker.internal.scan.Tracer;
import java.util.SplittableRandom;

/** One worker's stealing: it picks two other workers at random and robs the one with more. */
@SuppressWarnings("EnumOrdinal") // the counters are indexed by outcome, within one run
final class Stealer {
  private final int worker;
  private final int workers;
  private final DequeGroup deques;
  private final DequeThief thief;
  private final PaddedLongs outcomes = new PaddedLongs(Steal.values().length);
  private SplittableRandom random = new SplittableRandom(0);

  Stealer(int worker, int workers, DequeGroup deques) {
    this.worker = worker;
    this.workers = workers;
    this.deques = deques;
    this.thief = deques.thief(worker);
  }

  /** Tries one victim, and returns how many entries it gave to the tracer. */
  int stealFor(Tracer tracer) {
    int first = randomOther();
    int second = randomOther();
    long firstLength = deques.estimateSize(first);
    long secondLength = deques.estimateSize(second);
    int victim = secondLength > firstLength ? second : first;
    int wanted = tracer.appetite(Math.max(firstLength, secondLength));
    int taken = 0;
    while (taken < wanted && steal(victim)) {
      tracer.accept(thief.stolen());
      taken++;
    }
    return taken;
  }

  /** How many workers there are, this one included. */
  int workers() {
    return workers;
  }

  private boolean steal(int victim) {
    Steal outcome = thief.steal(victim);
    outcomes.add(outcome.ordinal(), 1);
    return outcome == Steal.TAKEN;
  }

  private int randomOther() {
    int other = random.nextInt(workers - 1);
    return other < worker ? other : other + 1;
  }

  /** Hints that some deque has entries. Safe while the worker is not active. */
  boolean seesEntries() {
    for (int victim = 0; victim < workers; victim++) {
      if (deques.estimateSize(victim) > 0) {
        return true;
      }
    }
    return false;
  }

  long count(Steal outcome) {
    return outcomes.get(outcome.ordinal());
  }

  void reset(SplittableRandom random) {
    this.random = random;
    outcomes.clear();
  }
}
