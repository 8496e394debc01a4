package dev.greyset.bench.results;

import dev.greyset.bench.cli.Format;
import java.util.Arrays;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.distribution.BinomialDistribution;

/**
 * A statistic with its confidence interval.
 *
 * @param confidence the least chance that such an interval holds the true value; below 0.95 if the
 *     sample is too small for that
 */
public record Estimate(double value, double low, double high, double confidence) {
  private static final double WANTED = 0.95;

  /**
   * The median, between the closest pair of order statistics that gives 95% confidence whatever the
   * distribution. Under six values no pair does, and the interval is their whole range.
   */
  public static Estimate median(double... sample) {
    int n = sample.length;
    double[] sorted = sorted(sample);
    BinomialDistribution belowMedian = new BinomialDistribution(null, n, 0.5);
    int trimmed = 0;
    while (1 - 2 * belowMedian.cumulativeProbability(trimmed + 1) >= WANTED) {
      trimmed++;
    }
    return new Estimate(
        middle(sorted),
        sorted[trimmed],
        sorted[n - 1 - trimmed],
        Math.max(0, 1 - 2 * belowMedian.cumulativeProbability(trimmed)));
  }

  /** The median alone, for where no interval is shown. */
  public static double middle(double... sample) {
    double[] sorted = sorted(sample);
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }

  /** The median of each run of {@code length} values. */
  static double[] middles(double[] sample, int length) {
    double[] middles = new double[sample.length / length];
    Arrays.setAll(middles, i -> middle(Arrays.copyOfRange(sample, i * length, (i + 1) * length)));
    return middles;
  }

  private static double[] sorted(double[] sample) {
    if (sample.length == 0) {
      throw new IllegalArgumentException("an empty sample has no median");
    }
    return Arrays.stream(sample).sorted().toArray();
  }

  /** A share from 0 to 1, with the exact binomial interval of Clopper and Pearson. */
  public static Estimate proportion(int successes, int trials) {
    if (trials < 1 || successes < 0 || successes > trials) {
      throw new IllegalArgumentException(successes + " of " + trials + " is not a proportion");
    }
    return new Estimate(
        (double) successes / trials,
        lowerLimit(successes, trials),
        1 - lowerLimit(trials - successes, trials),
        WANTED);
  }

  private static double lowerLimit(int successes, int trials) {
    return successes == 0
        ? 0
        : new BetaDistribution(null, successes, trials - successes + 1)
            .inverseCumulativeProbability((1 - WANTED) / 2);
  }

  /** Whether the sample was too small for a 95% interval. */
  public boolean isShortOfRuns() {
    return confidence < WANTED;
  }

  /** Such as "11.2 to 14". */
  public String interval() {
    return Format.number(low) + " to " + Format.number(high);
  }

  /** The same estimate in another unit. The factor must be positive. */
  public Estimate times(double factor) {
    return new Estimate(value * factor, low * factor, high * factor, confidence);
  }
}
