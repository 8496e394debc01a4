package dev.greyset.bench.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import dev.greyset.bench.results.Pairing;
import dev.greyset.bench.results.Row;
import dev.greyset.bench.results.RowBuilder;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EffortTest {
  /** A row of two launches is reused, or not, by a later sweep. */
  @ParameterizedTest
  @CsvSource({
    "FIXED, 0, 2, , true",
    "FIXED, 0, 3, , false",
    "FIXED, 0, , , false",
    "TIME_LIMIT, 60, , , true",
    "TIME_LIMIT, 60, , 60, true",
    "TIME_LIMIT, 60, , 61, false",
    "PRECISE, 60, , 61, true"
  })
  void aRowIsReusedUnlessMoreIsAskedFor(
      Pairing.Stop stop, long limitThen, Integer launches, Long limitNow, boolean reused) {
    Pairing.Partner baseline = new Pairing.Partner("abp", "rescan", 64L, false, List.of(1L, 1L));
    Row row = RowBuilder.row(b -> b.succeed(2, 0, 10).launches = 2);
    Effort effort = new Effort(launches, limitNow == null ? null : Duration.ofSeconds(limitNow));
    assertThat(effort.isMetBy(row.with(new Pairing(stop, limitThen, baseline, null))))
        .isEqualTo(reused);
  }
}
