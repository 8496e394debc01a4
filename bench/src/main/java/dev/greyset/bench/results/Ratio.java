package dev.greyset.bench.results;

import dev.greyset.bench.cli.Format;
import java.util.Arrays;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;

/**
 * One time over another, from paired samples: their geometric mean, with Student's interval on the
 * logarithms. The sample is the launch, since the runs of one JVM share its luck (Georges et al.,
 * OOPSLA 2007; Kalibera and Jones, ISMM 2013). One sample gives the interval from 0 to infinity.
 */
public record Ratio(double value, double low, double high, int samples) {
  /** Times within this share of each other are the same, and a ratio this well known is precise. */
  public static final double MARGIN = 0.05;

  /** With fewer, a spread that is small by chance is too likely to allow for. */
  public static final int FEWEST_SAMPLES_TO_STOP = 5;

  /** The chance that any interval of a study misses its true ratio. */
  private static final double RISK = 0.05;

  /** Few launches can give limits of many digits, which say no more than this. */
  private static final double GREATEST_LIMIT = 99;

  /**
   * The mean of samples, with its interval.
   *
   * @param logs the natural logarithm of each sample's ratio; at least one
   * @param comparisons how many ratios share the risk, by Bonferroni's rule
   * @param stop why there are no more samples
   */
  public static Ratio of(double[] logs, int comparisons, Pairing.Stop stop) {
    int n = logs.length;
    double risk = RISK / comparisons * stop.shareOfRisk;
    double mean = StatUtils.mean(logs);
    double half =
        n == 1
            ? Double.POSITIVE_INFINITY
            : new TDistribution(null, n - 1).inverseCumulativeProbability(1 - risk / 2)
                * Math.sqrt(StatUtils.variance(logs) / n);
    return new Ratio(Math.exp(mean), Math.exp(mean - half), Math.exp(mean + half), n);
  }

  /**
   * A sample for each launch: the median logarithm of its turns' ratios.
   *
   * @param times positive, turn by turn and launch after launch
   * @param others what they are divided by, in the same order
   */
  public static double[] logsByLaunch(double[] times, double[] others, int turnsPerLaunch) {
    double[] logs = new double[times.length];
    Arrays.setAll(logs, turn -> Math.log(times[turn] / others[turn]));
    return Estimate.middles(logs, turnsPerLaunch);
  }

  public boolean hasInterval() {
    return samples > 1;
  }

  /** Whether sampling may stop. It looks at the interval's width alone, never at where it lies. */
  public boolean isPrecise() {
    return samples >= FEWEST_SAMPLES_TO_STOP && high <= value * (1 + MARGIN);
  }

  public Verdict verdict() {
    if (low >= 1 - MARGIN && high <= 1 + MARGIN) {
      return Verdict.SAME;
    }
    return high < 1 ? Verdict.FASTER : low > 1 ? Verdict.SLOWER : Verdict.UNRESOLVED;
  }

  /** Such as "1.10 (1.06-1.14)". */
  public String describe() {
    String upper =
        high > GREATEST_LIMIT
            ? Format.number(GREATEST_LIMIT) + "+"
            : Format.decimal(high, high < 10 ? 2 : 1);
    String interval = " (" + Format.decimal(low, 2) + "-" + upper + ")";
    return Format.decimal(value, 2) + (hasInterval() ? interval : "");
  }

  /** The same, and then the verdict. */
  public String judge() {
    return describe() + " " + verdict().word();
  }
}
