package dev.greyset.bench.report;

import dev.greyset.bench.results.Configuration;
import dev.greyset.bench.results.Units;
import java.util.Objects;

/** A setting in which rows can differ. Together they cover a configuration within one study. */
enum Factor {
  HEAP,
  /** A generator with all its options but the number of objects. */
  FAMILY,
  DEQUE,
  POLICY,
  WORKERS,
  BUDGET,
  LEVEL,
  LOOP,
  SEED,
  PROTOCOL;

  /** Equal for configurations that agree in this factor. */
  Object value(Configuration c) {
    return switch (this) {
      case HEAP -> c.heap().identity();
      case BUDGET -> Objects.requireNonNullElse(c.stackBytes(), 0L);
      default -> phrase(c);
    };
  }

  String phrase(Configuration c) {
    return switch (this) {
      case HEAP -> c.heap().name();
      case FAMILY -> HeapNames.family(c.heap().name());
      case DEQUE -> c.deque();
      case POLICY -> "overflow policy " + c.overflow();
      case WORKERS -> Units.plural(c.threads(), c.simulated() ? "simulated worker" : "thread");
      case BUDGET ->
          c.stackBytes() == null
              ? "each kind's default stack memory"
              : Units.bytes((double) c.stackBytes()) + " of stack memory";
      case LEVEL -> "multiprogramming level " + c.multiprogramming();
      case LOOP -> c.loop() + " loop";
      case SEED -> "seed " + c.seed();
      case PROTOCOL ->
          Units.plural(c.repeats(), "run")
              + (c.warmup() == 0 ? "" : " after " + Units.plural(c.warmup(), "warm-up"));
    };
  }
}
