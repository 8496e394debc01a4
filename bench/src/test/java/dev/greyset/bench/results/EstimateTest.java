package dev.greyset.bench.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EstimateTest {
  /** The ranks and levels are those of the sign test. */
  @ParameterizedTest
  @CsvSource({
    "1, 1, 1, 0",
    "3, 1, 3, 0.75",
    "5, 1, 5, 0.9375",
    "6, 1, 6, 0.96875",
    "9, 2, 8, 0.96094",
    "20, 6, 15, 0.95861",
    "100, 40, 61, 0.96480"
  })
  void aMediansIntervalLiesBetweenTheRightRanks(int n, int low, int high, double confidence) {
    Estimate median = Estimate.median(IntStream.range(0, n).mapToDouble(i -> n - i).toArray());

    assertThat(median.value()).isEqualTo((n + 1) / 2.0);
    assertThat(median.low()).isEqualTo(low);
    assertThat(median.high()).isEqualTo(high);
    assertThat(median.confidence()).isCloseTo(confidence, within(1e-5));
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 7, 30})
  void theStatedConfidenceIsWhatSkewedSamplesGet(int n) {
    Random random = new Random(n);
    int trials = 4000;
    int covered = 0;
    for (int i = 0; i < trials; i++) {
      Estimate median = Estimate.median(random.doubles(n).map(u -> 1 / (1 - u)).toArray());
      covered += median.low() <= 2 && 2 <= median.high() ? 1 : 0;
    }
    assertThat((double) covered / trials)
        .isCloseTo(Estimate.median(new double[n]).confidence(), within(0.02));
  }

  @ParameterizedTest
  @CsvSource({"0, 10, 0, 0.3085", "10, 10, 0.6915, 1", "5, 10, 0.1871, 0.8129", "1, 1, 0.025, 1"})
  void aProportionHasTheExactInterval(int successes, int trials, double low, double high) {
    Estimate share = Estimate.proportion(successes, trials);

    assertThat(share.low()).isCloseTo(low, within(1e-4));
    assertThat(share.high()).isCloseTo(high, within(1e-4));
  }
}
