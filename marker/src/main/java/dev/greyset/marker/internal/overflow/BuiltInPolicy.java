package dev.greyset.marker.internal.overflow;

import dev.greyset.marker.Overflow;
import dev.greyset.marker.OverflowPolicy;
import java.util.function.Function;

/** A name for a kind of {@link Overflow}. */
record BuiltInPolicy(String name, Function<Overflow.Context, Overflow> factory)
    implements OverflowPolicy {
  @Override
  public Overflow create(Overflow.Context context) {
    return factory.apply(context);
  }
}
