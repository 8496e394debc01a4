package dev.greyset.bench.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import dev.greyset.bench.results.Comparisons;
import dev.greyset.bench.results.Configuration;
import dev.greyset.bench.results.HeapInfo;
import dev.greyset.bench.results.Pairing;
import dev.greyset.bench.results.Ratio;
import dev.greyset.bench.results.Row;
import dev.greyset.bench.results.RowBuilder;
import dev.greyset.bench.results.Run;
import dev.greyset.bench.results.Verdict;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Whole studies on made-up timings, through the real pairing, stopping rule and verdicts. The
 * machine drifts by a factor of two, each JVM has its own luck, and now and then a run stalls.
 */
class SyntheticStudyTest {
  private static final int STUDIES = 300;
  private static final int TURNS = 3;
  private static final int LAUNCHES_IN_TIME = 16;
  private static final Effort UNTIL_PRECISE = new Effort(null, null);

  private final Random random = new Random(1);
  private double drift;

  @ParameterizedTest
  @CsvSource({"2, 0.02, 0", "2, 0.06, 0", "10, 0.03, 0", "10, 0.1, 0", "10, 0.02, 0.2"})
  @Tag("thorough")
  void equalKindsAreSeldomToldApart(int kinds, double luck, double unluckyShare) {
    double[] equal = new double[kinds];
    Arrays.fill(equal, 1);
    long misleading =
        Stream.generate(() -> study(equal, luck, unluckyShare))
            .limit(STUDIES)
            .filter(ratios -> ratios.stream().anyMatch(r -> r.low() > 1 || r.high() < 1))
            .count();
    assertThat(misleading).isLessThanOrEqualTo(STUDIES / 20);
  }

  @Test
  void trueDifferencesAreFoundAndLieInTheirIntervals() {
    double[] truth = {1, 1.2, 0.8};
    int right = 0;
    for (int i = 0; i < STUDIES; i++) {
      List<Ratio> ratios = study(truth, 0.02, 0);
      boolean covered =
          IntStream.range(0, 3)
              .allMatch(k -> ratios.get(k).low() < truth[k] && truth[k] < ratios.get(k).high());
      boolean found =
          ratios.get(1).verdict() == Verdict.SLOWER && ratios.get(2).verdict() == Verdict.FASTER;
      right += covered && found ? 1 : 0;
    }
    assertThat(right).isGreaterThanOrEqualTo(STUDIES * 19 / 20);
  }

  @Test
  void aQuietMachineStopsAtTheFewestLaunchesAndANoisyOneAtTheLimit() {
    assertThat(study(new double[] {1, 1}, 0.001, 0))
        .allMatch(ratio -> ratio.samples() < 12 && ratio.isPrecise());
    assertThat(study(new double[] {1, 1}, 0.3, 0))
        .allMatch(ratio -> ratio.samples() == LAUNCHES_IN_TIME);
  }

  /** Each kind's ratio to the first, whose own is the control. */
  private List<Ratio> study(double[] truth, double luck, double unluckyShare) {
    List<Configuration> kinds =
        IntStream.range(0, truth.length).mapToObj(SyntheticStudyTest::kind).toList();
    List<Task> tasks = Task.pair(kinds, "kind0");
    Comparisons comparisons = new Comparisons(truth.length);
    Row[] rows = new Row[truth.length];
    double[] withBaseline = Arrays.copyOf(truth, truth.length + 1);
    withBaseline[truth.length] = truth[0];
    for (int launch = 1; launch <= LAUNCHES_IN_TIME; launch++) {
      List<List<Run>> runs = launch(withBaseline, luck, unluckyShare);
      Row baseline = row(kinds.get(0), runs.get(truth.length));
      for (int k = 0; k < rows.length; k++) {
        if (rows[k] == null || rows[k].pairing().stop() == Pairing.Stop.FIXED) {
          Row next = tasks.get(k).paired(row(kinds.get(k), runs.get(k)), unused -> baseline, 60);
          rows[k] = rows[k] == null ? next : rows[k].and(next);
          rows[k] =
              UNTIL_PRECISE
                  .stop(rows[k], comparisons, launch == LAUNCHES_IN_TIME)
                  .map(rows[k]::stopped)
                  .orElse(rows[k]);
        }
      }
    }
    return Stream.of(rows).map(row -> comparisons.toBaseline(row).orElseThrow()).toList();
  }

  private List<List<Run>> launch(double[] truth, double luck, double unluckyShare) {
    List<List<Run>> runs = Stream.<List<Run>>generate(ArrayList::new).limit(truth.length).toList();
    double[] jvms = new double[truth.length];
    Arrays.setAll(
        jvms,
        k ->
            truth[k]
                * Math.exp(luck * random.nextGaussian())
                * (random.nextDouble() < unluckyShare ? 1.6 : 1));
    List<Integer> order = new ArrayList<>(IntStream.range(0, truth.length).boxed().toList());
    for (int turn = 0; turn < TURNS; turn++) {
      Collections.shuffle(order, random);
      for (int k : order) {
        drift += 0.02 + 0.02 * random.nextGaussian();
        double stall = random.nextInt(100) == 0 ? 3 : 1;
        double noise = Math.exp(0.35 * Math.sin(drift) + 0.01 * random.nextGaussian());
        runs.get(k).add(RowBuilder.run(true, true, (long) (3e7 * jvms[k] * noise * stall), 0));
      }
    }
    return runs;
  }

  private static Configuration kind(int number) {
    HeapInfo heap = new HeapInfo("heap", "1", 1, 1, 1);
    return new Configuration(
        heap, "kind" + number, "rescan", 2, 4096L, 1, "plain", false, 1, 0, TURNS);
  }

  private static Row row(Configuration configuration, List<Run> runs) {
    return Row.measured(configuration, RowBuilder.MACHINE, runs, List.of(), "");
  }
}
