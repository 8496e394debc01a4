package dev.greyset.bench.measure;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WarmUpTest {
  private long now = -5000;
  private long compiled = 700;
  private int runs;

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "an idle compiler gets one spell,               100,  0,    0,    5",
    "a busy compiler gets a spell after its last,   100, 30,   12,   20",
    "two percent is quiet,                          100,  2, 9999,    5",
    "three percent is not and meets the time limit, 100,  3, 9999,  100",
    "a long run is a spell by itself,              4000, 90,    1,    2",
    "a run beyond the time limit is the only one, 60000, 9000,  1,    1",
    "short runs meet the limit on runs,               0,  1, 9999, 1000"
  })
  void stops(String name, long runMillis, long compilerMillis, int busyRuns, int expected) {
    WarmUp warmUp = new WarmUp(() -> now, () -> compiled, () -> {});
    int reported =
        warmUp.repeat(
            () -> {
              now += runMillis;
              compiled += runs++ < busyRuns ? compilerMillis : 0;
            });
    assertThat(reported).as(name).isEqualTo(runs).isEqualTo(expected);
  }

  @Test
  void aStarvedCompilerIsNotTakenForAQuietOne() {
    Runnable finish = () -> compiled += runs < 10 ? 400 : 0;
    WarmUp warmUp = new WarmUp(() -> now, () -> compiled, finish);
    assertThat(warmUp.repeat(() -> now = 100L * ++runs - 5000)).isEqualTo(10);
  }

  @Test
  void readsThisJvmsCompiler() {
    assertThat(WarmUp.ofThisJvm().compilerClock().getAsLong()).isPositive();
  }
}
