package dev.greyset.marker.internal.overflow;

import dev.greyset.deques.Spec;
import dev.greyset.marker.Overflow;
import dev.greyset.marker.OverflowPolicy;
import java.util.function.Function;
import java.util.function.LongUnaryOperator;

/**
 * A policy whose own memory is part of the budget. Its option {@code full=fail} ends the cycle when
 * that memory runs out.
 *
 * @param forDeques the part of a budget that the deques are offered
 * @param parser checks the options, and returns a constructor that applies them
 */
record BudgetedPolicy(
    Spec options,
    boolean rescans,
    LongUnaryOperator forDeques,
    Function<Spec, Function<Overflow.Context, Overflow>> parser)
    implements OverflowPolicy {
  @Override
  public String name() {
    return options.toString();
  }

  @Override
  public OverflowPolicy withOptions(Spec options) {
    Function<Overflow.Context, Overflow> unused = parser.apply(options);
    return new BudgetedPolicy(options, rescans, forDeques, parser);
  }

  @Override
  public OverflowPolicy withinBudget() {
    if (name().matches(".*full\\s*=\\s*fail.*")) {
      return this;
    }
    String text =
        options.has("full")
            ? name().replaceFirst("full\\s*=[^,]*", "full=fail")
            : name() + (name().contains(":") ? "," : ":") + "full=fail";
    return withOptions(Spec.parse(text));
  }

  @Override
  public long dequeBudget(long budget) {
    return forDeques.applyAsLong(budget);
  }

  @Override
  public Overflow create(Overflow.Context context) {
    return parser.apply(options).apply(context);
  }
}
