package dev.greyset.marker.internal.overflow;

import dev.greyset.marker.Overflow;
import dev.greyset.marker.OverflowPolicy;
import java.util.function.Function;

/** A name for a kind of {@link Overflow} that takes no options. */
record BuiltInPolicy(String name, boolean rescans, Function<Overflow.Context, Overflow> factory)
    implements OverflowPolicy {
  BuiltInPolicy(String name, Function<Overflow.Context, Overflow> factory) {
    this(name, true, factory);
  }

  @Override
  public Overflow create(Overflow.Context context) {
    return factory.apply(context);
  }
}
