package dev.greyset.marker.internal.steal;

import dev.greyset.marker.StealPolicy;
import dev.greyset.marker.Stealing;

/** Picks two other workers at random, and robs the one with more. */
public record BestOfTwo(Context context) implements Stealing {
  public static final StealPolicy POLICY = new BuiltInPolicy("best-of-two", BestOfTwo::new);

  @Override
  public int victim() {
    return richer(context, context.randomVictim(), context.randomVictim());
  }

  static int richer(Context context, int first, int second) {
    return first == second || context.estimateSize(first) >= context.estimateSize(second)
        ? first
        : second;
  }
}
