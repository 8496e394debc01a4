package dev.greyset.bench.report;

import dev.greyset.bench.cli.Format;
import dev.greyset.bench.results.Configuration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A setting in which rows can differ. Together they cover a configuration within one study. */
enum Factor {
  HEAP,
  /** A generator with all its options but the number of objects. */
  FAMILY,
  /** The kind or the preset, with its steal policy. */
  DEQUE,
  POLICY,
  WORKERS,
  BUDGET,
  LEVEL,
  LOOP,
  SEED,
  WARMUP,
  REPEATS;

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
      case DEQUE -> c.kind();
      case POLICY -> "overflow policy " + c.overflow();
      case WORKERS -> Format.count(c.threads(), c.simulated() ? "simulated worker" : "real thread");
      case BUDGET -> budget(c.stackBytes()) + " of stack memory";
      case LEVEL -> "multiprogramming level " + c.multiprogramming();
      case LOOP -> c.loop() + " loop";
      case SEED -> "seed " + c.seed();
      case WARMUP -> Format.count(c.warmup(), "warm-up run");
      case REPEATS -> Format.count(c.repeats(), "measured run");
    };
  }

  /** Not rounded, since two budgets must not look alike. */
  static String budget(@Nullable Long bytes) {
    if (bytes == null) {
      return "each kind's default";
    }
    long unit = 1L << ((63 - Long.numberOfLeadingZeros(bytes)) / 10 * 10);
    return bytes % unit == 0 ? Format.bytes(bytes) : Format.count(bytes, "byte");
  }
}
