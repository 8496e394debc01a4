package dev.greyset.bench.commands;

import dev.greyset.bench.measure.Marking;
import dev.greyset.bench.results.Estimate;
import java.util.Comparator;
import java.util.List;

/** The measured runs of one configuration, at least one, in the order in which they ran. */
record Repeats(List<Marking> runs) {
  List<Marking> byTime() {
    return runs.stream().sorted(Comparator.comparingDouble(Marking::millis)).toList();
  }

  double medianMillis() {
    return Estimate.middle(runs.stream().mapToDouble(Marking::millis).toArray());
  }

  double medianCycleMillis() {
    return Estimate.middle(runs.stream().mapToDouble(Marking::cycleMillis).toArray());
  }

  /**
   * The run whose counts stand for all: the first incomplete one, else the first wrong one, else
   * the median one. So it is complete, or sound, only if every run is.
   */
  Marking shown() {
    return runs.stream()
        .filter(run -> !run.result().completed())
        .findFirst()
        .or(() -> runs.stream().filter(run -> !run.sound()).findFirst())
        .orElseGet(() -> byTime().get((runs.size() - 1) / 2));
  }
}
