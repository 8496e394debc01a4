package dev.greyset.marker.internal.simulation;

import dev.greyset.marker.internal.crew.Activity;
import dev.greyset.marker.internal.crew.Track;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** One worker's part of the simulated machine. */
final class VirtualWorker {
  final int index;
  final TimeSlices slices;
  final Script script = new Script();
  final LineCache heapCache = new LineCache(Costs.HEAP_LINES);
  final LineCache markCache = new LineCache(Costs.MARK_LINES);

  /** Its steps of work in this cycle, which leave out searching, parking and being descheduled. */
  long worked;

  @Nullable Track track;

  /** That of the action that it is paying for. */
  Activity activity = Activity.IDLE;

  VirtualWorker(int index, int multiprogramming) {
    this.index = index;
    slices = new TimeSlices(multiprogramming);
  }

  void show(Activity shown, long time) {
    if (track != null) {
      track.change(shown, time);
    }
  }

  /** The first time that it runs, once it has had {@code steps} of processor after {@code from}. */
  long after(long from, long steps) {
    return slices.after(from, steps, track);
  }

  /** Worker 0 starts with a processor, as it is the thread that called the marker. */
  void reset(SplittableRandom random) {
    slices.reset(random, index == 0);
    script.clear();
    heapCache.clear();
    markCache.clear();
    worked = 0;
  }
}
