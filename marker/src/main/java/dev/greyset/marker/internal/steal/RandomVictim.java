package dev.greyset.marker.internal.steal;

import dev.greyset.marker.StealPolicy;
import dev.greyset.marker.Stealing;

/** Robs any other worker without a look at its deque, as Blumofe and Leiserson's scheduler does. */
public record RandomVictim(Context context) implements Stealing {
  public static final StealPolicy POLICY = new BuiltInPolicy("random", RandomVictim::new);

  @Override
  public int victim() {
    return context.randomVictim();
  }
}
