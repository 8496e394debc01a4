package dev.greyset.marker.internal.steal;

import dev.greyset.marker.StealPolicy;
import dev.greyset.marker.Stealing;
import java.util.function.Function;

/** A name and a constructor. */
record BuiltInPolicy(String name, Function<Stealing.Context, Stealing> constructor)
    implements StealPolicy {
  @Override
  public Stealing create(Stealing.Context context) {
    return constructor.apply(context);
  }
}
