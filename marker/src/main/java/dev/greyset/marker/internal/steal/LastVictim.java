package dev.greyset.marker.internal.steal;

import dev.greyset.deques.Steal;
import dev.greyset.marker.StealPolicy;
import dev.greyset.marker.Stealing;

/**
 * HotSpot's choice: the better of two, of which the first is the last victim for as long as steals
 * succeed, and the second is another.
 */
public final class LastVictim implements Stealing {
  public static final StealPolicy POLICY = new BuiltInPolicy("last-victim", LastVictim::new);

  private static final int NONE = -1;

  private final Context context;
  private int last = NONE;

  private LastVictim(Context context) {
    this.context = context;
  }

  @Override
  public int victim() {
    int first = last == NONE ? context.randomVictim() : last;
    int second = first;
    while (second == first && context.workers() > 2) {
      second = context.randomVictim();
    }
    return BestOfTwo.richer(context, first, second);
  }

  @Override
  public void attempted(int victim, Steal outcome) {
    last = outcome == Steal.TAKEN ? victim : NONE;
  }
}
