package dev.greyset.marker.internal.simulation;

import java.util.SplittableRandom;

/** One worker's part of the simulated machine. */
final class VirtualWorker {
  final int index;
  final TimeSlices slices;
  final Script script = new Script();
  final LineCache heapCache = new LineCache(Costs.HEAP_LINES);
  final LineCache markCache = new LineCache(Costs.MARK_LINES);

  /** Its steps of work in this cycle, which leave out searching, parking and being descheduled. */
  long worked;

  VirtualWorker(int index, int multiprogramming) {
    this.index = index;
    slices = new TimeSlices(multiprogramming);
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
