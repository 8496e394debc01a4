package dev.greyset.bench.measure;

import java.io.IOException;
import java.util.Optional;

/**
 * Two sizes that were tried, no more than 2% apart.
 *
 * @param tooLittle a size that did not suffice, or one below the least that may be tried
 * @param enough a size that sufficed
 */
public record LeastSize(long tooLittle, long enough) {
  private static final double PRECISION = 0.02;

  /** Tries a size. */
  @FunctionalInterface
  public interface Probe {
    boolean suffices(long size) throws IOException;
  }

  /**
   * Steps away from a guess by growing factors until the outcome changes, then bisects. A guess
   * within 2% takes two probes. Returns nothing if {@code most} does not suffice.
   */
  public static Optional<LeastSize> find(long guess, long least, long most, Probe probe)
      throws IOException {
    long tooLittle = least - 1;
    long enough = Long.MAX_VALUE;
    double factor = 1 + PRECISION;
    for (long size = Math.max(least, Math.min(guess, most)); ; ) {
      if (probe.suffices(size)) {
        enough = size;
      } else if (size == most) {
        return Optional.empty();
      } else {
        tooLittle = size;
      }
      if (enough <= Math.max(tooLittle + 1, (long) (tooLittle * (1 + PRECISION)))) {
        return Optional.of(new LeastSize(tooLittle, enough));
      }
      if (enough == Long.MAX_VALUE) {
        size = (long) (tooLittle * factor);
      } else if (tooLittle < least) {
        size = (long) Math.ceil(enough / factor);
      } else {
        size = (long) Math.sqrt((double) tooLittle * enough);
      }
      size = Math.max(tooLittle + 1, Math.min(size, Math.min(enough - 1, most)));
      factor = Math.min(2, Math.pow(factor, 4));
    }
  }
}
