package dev.greyset.marker.internal.crew;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.summingLong;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class TrackTest {
  @Test
  void aFullTrackKeepsItsTotalsAndItsLongSpans() {
    Track track = new Trace(1024, new CycleClock(() -> 0), Map.of()).tracks().get(0);
    Map<Activity, Long> totals = new EnumMap<>(Activity.class);
    SplittableRandom random = new SplittableRandom(1);
    Track.Slice stall = new Track.Slice(Activity.DESCHEDULED, 0, 0, false);
    long time = 0;
    for (int i = 0; i < 100_000; i++) {
      Activity activity = i % 2 == 0 ? Activity.SCANNING : Activity.STEALING;
      long length = 1 + random.nextLong(100);
      if (i == 30_000) {
        activity = Activity.DESCHEDULED;
        length = 1_000_000;
        stall = new Track.Slice(activity, time, length, false);
      }
      track.change(activity, time);
      totals.merge(activity, length, Long::sum);
      time += length;
    }

    List<Track.Slice> slices = track.slices(time);

    assertThat(slices).hasSizeBetween(32, 2 * 64 + 1).contains(stall).anyMatch(Track.Slice::merged);
    assertThat(
            slices.stream()
                .collect(groupingBy(Track.Slice::activity, summingLong(Track.Slice::length))))
        .isEqualTo(totals);
  }
}
