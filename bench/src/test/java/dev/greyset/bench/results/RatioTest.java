package dev.greyset.bench.results;

import static dev.greyset.bench.results.RowBuilder.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RatioTest {
  private static final double[] LOGS = {0.1, 0.2, 0.3, 0.4, 0.5};

  /** The standard error is 0.0707. Student's quantiles for 4 degrees of freedom are from tables. */
  @ParameterizedTest
  @CsvSource({"1, FIXED, 2.776", "5, FIXED, 4.604", "4, TIME_LIMIT, 4.604", "2, PRECISE, 8.610"})
  void theIntervalWidensWithTheComparisonsAndForStopping(
      int comparisons, Pairing.Stop stop, double t) {
    Ratio ratio = Ratio.of(LOGS, comparisons, stop);
    assertThat(Math.log(ratio.value())).isCloseTo(0.3, within(1e-9));
    assertThat(Math.log(ratio.high())).isCloseTo(0.3 + t * 0.070711, within(1e-4));
    assertThat(Math.log(ratio.low())).isCloseTo(0.3 - t * 0.070711, within(1e-4));
  }

  @ParameterizedTest
  @CsvSource({
    "0.96, 1.04, SAME",
    "1.01, 1.05, SAME",
    "1.01, 1.06, SLOWER",
    "0.94, 0.99, FASTER",
    "0.99, 1.06, UNRESOLVED",
    "0.94, 1.00, UNRESOLVED"
  })
  void theVerdictFollowsFromTheInterval(double low, double high, Verdict verdict) {
    assertThat(new Ratio(1, low, high, 8).verdict()).isEqualTo(verdict);
  }

  @Test
  void oneLaunchResolvesNothing() {
    assertThat(Ratio.of(new double[] {3}, 1, Pairing.Stop.FIXED).verdict())
        .isEqualTo(Verdict.UNRESOLVED);
  }

  /** The ratio of the medians would be 1 in the first launch. */
  @Test
  void aLaunchGivesTheMedianOfItsTurnsRatios() {
    double[] times = {2, 4, 8, 9, 9, 90};
    double[] others = {1, 100, 4, 3, 3, 3};
    assertThat(Ratio.logsByLaunch(times, others, 3))
        .containsExactly(new double[] {Math.log(2), Math.log(3)}, within(1e-12));
  }

  @Test
  void survivorsAreNotCompared() {
    Comparisons comparisons = new Comparisons(1);
    assertThat(comparisons.toBaseline(paired(b -> b.succeed(2, 0, 10), 5, 5))).isPresent();
    assertThat(comparisons.toBaseline(paired(b -> b.succeed(2, 0, 10), 5, 0))).isEmpty();
    assertThat(comparisons.toBaseline(paired(b -> b.succeed(1, 0, 10).giveUp(1), 5, 5))).isEmpty();
  }

  @Test
  void onlyARowThatOverflowedHasACostOfOverflowing() {
    Row calm = paired(b -> b.succeed(2, 0, 10), 5, 5);
    Row overflowed = paired(b -> b.succeed(2, 7, 10).deque = "lace", 5, 5);
    assertThat(new Comparisons(1).overflowCost(calm)).isEmpty();
    assertThat(new Comparisons(1).overflowCost(overflowed)).isPresent();
    assertThat(Comparisons.of(Study.of(List.of(calm, overflowed), note -> {})).count())
        .isEqualTo(3);
  }

  @Test
  void aRowsOwnIntervalIsOverItsLaunches() {
    Row row = row(b -> b.succeed(10, 0, 10).succeed(10, 0, 20).succeed(10, 0, 30).launches = 3);
    assertThat(new Summary(row).cost()).contains(new Estimate(20.45, 10.45, 30.45, 0.75));
  }

  private static Row paired(Consumer<RowBuilder> runs, long first, long second) {
    Pairing.Partner partner =
        new Pairing.Partner("abp", "rescan", 1L << 20, false, List.of(first, second));
    return row(runs).with(new Pairing(Pairing.Stop.FIXED, 0, partner, partner));
  }
}
