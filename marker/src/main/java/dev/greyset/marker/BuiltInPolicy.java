package dev.greyset.marker;

import java.util.function.Function;

/** A name for a kind of {@link Overflow}. */
record BuiltInPolicy(String name, Function<Overflow.Context, Overflow> factory)
    implements OverflowPolicy {
  @Override
  public Overflow create(Overflow.Context context) {
    return factory.apply(context);
  }
}
