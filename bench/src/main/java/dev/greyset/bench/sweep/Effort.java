package dev.greyset.bench.sweep;

import dev.greyset.bench.results.Comparisons;
import dev.greyset.bench.results.HeapInfo;
import dev.greyset.bench.results.Pairing;
import dev.greyset.bench.results.Ratio;
import dev.greyset.bench.results.Row;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How many launches a timed configuration gets.
 *
 * @param launches a fixed number; if null, launches are added until its ratios are precise
 * @param timeLimit for each heap, which also ends those; if null, it follows the work
 */
public record Effort(@Nullable Integer launches, @Nullable Duration timeLimit) {
  /** The time limit yields to these, since one launch gives no interval. */
  private static final int FEWEST_LAUNCHES = 2;

  private static final long LEAST_SECONDS = 60;
  private static final double SECONDS_EACH = 6.6;
  private static final double SECONDS_EACH_PER_MILLION_OBJECTS = 5.05;
  private static final double SEARCH_SHARE = 0.25;

  /** The time limit for so much work on a heap; zero if the launches are fixed. */
  Duration limit(HeapInfo heap, int timed, int searches) {
    if (launches != null) {
      return Duration.ZERO;
    }
    double each = SECONDS_EACH + SECONDS_EACH_PER_MILLION_OBJECTS * heap.objects() / 1e6;
    double seconds = each * (timed + SEARCH_SHARE * searches);
    Duration usual = Duration.ofSeconds(Math.max(LEAST_SECONDS, (long) seconds));
    return Objects.requireNonNullElse(timeLimit, usual);
  }

  /** Why a paired row needs no further launch, if it needs none. */
  Optional<Pairing.Stop> stop(Row row, Comparisons comparisons, boolean outOfTime) {
    if (launches != null) {
      return Optional.of(Pairing.Stop.FIXED).filter(fixed -> row.launches() >= launches);
    }
    // As they would be reported, were this the end.
    List<Ratio> ratios = comparisons.ratios(row.stopped(Pairing.Stop.PRECISE)).toList();
    if (row.launches() >= Ratio.FEWEST_SAMPLES_TO_STOP
        && ratios.stream().allMatch(Ratio::isPrecise)) {
      return Optional.of(ratios.isEmpty() ? Pairing.Stop.FIXED : Pairing.Stop.PRECISE);
    }
    return Optional.of(Pairing.Stop.TIME_LIMIT)
        .filter(limit -> outOfTime && row.launches() >= FEWEST_LAUNCHES);
  }

  /** Whether a row of an earlier sweep had as much spent on it as this asks for. */
  boolean isMetBy(Row row) {
    Pairing pairing = Objects.requireNonNull(row.pairing());
    if (launches != null) {
      return row.launches() >= launches;
    }
    boolean cutShort = pairing.stop() == Pairing.Stop.TIME_LIMIT;
    return pairing.limitSeconds() >= (cutShort && timeLimit != null ? timeLimit.toSeconds() : 1);
  }
}
