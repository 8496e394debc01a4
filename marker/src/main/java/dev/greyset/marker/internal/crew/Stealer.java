package dev.greyset.marker.internal.crew;

import dev.greyset.deques.DequeGroup;
import dev.greyset.deques.DequeThief;
import dev.greyset.deques.Steal;
import dev.greyset.marker.StealPolicy;
import dev.greyset.marker.Stealing;
import dev.greyset.marker.internal.grey.PaddedLongs;
import dev.greyset.marker.internal.grey.PrivateStack;
import dev.greyset.marker.internal.scan.Tracer;
import java.util.SplittableRandom;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** One worker's stealing: it does and counts what its policy chooses. */
@SuppressWarnings("EnumOrdinal") // the counters are indexed by outcome, within one run
final class Stealer implements Stealing.Context {
  private static final int USUAL_MOST = 128;
  private static final int MOST = PrivateStack.CAPACITY / 2;

  private final int worker;
  private final int workers;
  private final DequeGroup deques;
  private final DequeThief thief;
  private final PaddedLongs outcomes = new PaddedLongs(Steal.values().length);
  private final StealPolicy policy;
  private final boolean steals;
  private final Tracer tracer;
  private final LongConsumer accept = this::accept;
  private SplittableRandom random = new SplittableRandom(0);

  /** Made at the cycle's first attempt, so that a policy that throws fails as any callback does. */
  private @Nullable Stealing stealing;

  Stealer(int worker, int workers, DequeGroup deques, StealPolicy policy, Tracer tracer) {
    this.worker = worker;
    this.workers = workers;
    this.deques = deques;
    this.thief = deques.thief(worker);
    this.policy = policy;
    this.steals = policy.steals();
    this.tracer = tracer;
  }

  boolean steals() {
    return steals;
  }

  /** Tries one victim, and returns whether that gave the tracer entries. */
  boolean steal() {
    if (stealing == null) {
      stealing = policy.create(this);
    }
    int victim = stealing.victim();
    if (victim == worker || victim < 0 || victim >= workers) {
      throw new IllegalStateException(
          "steal policy %s chose %d as the victim of worker %d of %d"
              .formatted(policy.name(), victim, worker, workers));
    }
    long before = count(Steal.TAKEN);
    Steal outcome = steal(victim, 1);
    stealing.attempted(victim, outcome);
    if (outcome != Steal.TAKEN) {
      return false;
    }
    long usual = tracer.wantsMore() ? Math.min(USUAL_MOST, (estimateSize(victim) + 1) / 2) : 1;
    long end = before + Math.min(MOST, stealing.amount(victim, (int) Math.max(1, usual)));
    while (outcome == Steal.TAKEN && count(Steal.TAKEN) < end) {
      outcome = steal(victim, (int) (end - count(Steal.TAKEN)));
    }
    return true;
  }

  private Steal steal(int victim, int most) {
    Steal outcome = thief.stealSome(victim, most, accept);
    if (outcome != Steal.TAKEN) {
      outcomes.add(outcome.ordinal(), 1);
    }
    return outcome;
  }

  private void accept(long entry) {
    outcomes.add(Steal.TAKEN.ordinal(), 1);
    tracer.accept(entry);
  }

  @Override
  public int worker() {
    return worker;
  }

  @Override
  public int workers() {
    return workers;
  }

  @Override
  public int randomVictim() {
    int other = random.nextInt(workers - 1);
    return other < worker ? other : other + 1;
  }

  @Override
  public long estimateSize(int victim) {
    return deques.estimateSize(victim);
  }

  /** Hints that some deque has entries. Safe while the worker is not active. */
  boolean seesEntries() {
    for (int victim = 0; steals && victim < workers; victim++) {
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
    stealing = null;
    outcomes.clear();
  }
}
