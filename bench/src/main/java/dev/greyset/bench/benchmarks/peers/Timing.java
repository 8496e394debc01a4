package dev.greyset.bench.benchmarks.peers;

import static java.util.stream.Collectors.joining;

import dev.greyset.bench.results.Estimate;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The measured runs of one contender, in order, and what it has to say about them.
 *
 * @param aloneMillis for each run, one on a single thread that came just before it; or empty
 */
record Timing(List<Double> millis, List<Double> aloneMillis, String note) {
  /** Starts a child's line with the nanoseconds of one measured run. */
  static final String RUN = "run ";

  /** Like {@link #RUN}, for the run on a single thread. */
  static final String ALONE = "alone ";

  /** Starts a child's line with a remark for the reader. */
  static final String NOTE = "note ";

  private static final String BETWEEN_NOTES = "; ";

  Timing(List<Double> millis, String note) {
    this(millis, List.of(), note);
  }

  /** Reads a child's standard output, in which other lines are ignored. */
  static Timing parse(List<String> lines, int repeat) throws IOException {
    return new Timing(runs(RUN, lines, repeat), notes(lines));
  }

  /** Like {@link #parse}, for a child that pairs each run with one on a single thread. */
  static Timing parsePairs(List<String> lines, int repeat) throws IOException {
    return new Timing(runs(RUN, lines, repeat), runs(ALONE, lines, repeat), notes(lines));
  }

  private static List<Double> runs(String prefix, List<String> lines, int repeat)
      throws IOException {
    List<Double> millis = after(prefix, lines).map(nanos -> Long.parseLong(nanos) / 1e6).toList();
    if (millis.size() != repeat) {
      throw new IOException("it reported " + millis.size() + " runs, not " + repeat);
    }
    return millis;
  }

  static String notes(List<String> lines) {
    return after(NOTE, lines).collect(joining(BETWEEN_NOTES));
  }

  private static Stream<String> after(String prefix, List<String> lines) {
    return lines.stream()
        .filter(line -> line.startsWith(prefix))
        .map(line -> line.substring(prefix.length()));
  }

  /** The runs of both launches, and each remark once. */
  Timing and(Timing later) {
    return new Timing(
        Stream.concat(millis.stream(), later.millis.stream()).toList(),
        Stream.concat(aloneMillis.stream(), later.aloneMillis.stream()).toList(),
        Stream.of(note, later.note)
            .flatMap(Pattern.compile(BETWEEN_NOTES)::splitAsStream)
            .filter(remark -> !remark.isEmpty())
            .distinct()
            .collect(joining(BETWEEN_NOTES)));
  }

  double median() {
    return medianOf(0, millis.size());
  }

  /**
   * How many times as fast the runs were as those on one thread, if they were paired. The sample is
   * each launch's median ratio, since the runs of a launch share its compiled code and its pages.
   */
  Optional<Estimate> gain(int runsPerLaunch) {
    return aloneMillis.isEmpty()
        ? Optional.empty()
        : Optional.of(overLaunches(runsPerLaunch, first -> medianRatio(first, runsPerLaunch)));
  }

  /**
   * How many times as fast the runs were as a rival's, which took turns with them. The sample is
   * the ratio of the two medians in each launch.
   */
  Estimate lead(Timing rival, int runsPerLaunch) {
    return overLaunches(
        runsPerLaunch,
        first -> rival.medianOf(first, runsPerLaunch) / medianOf(first, runsPerLaunch));
  }

  /** The median of one figure for each launch, which is named by the index of its first run. */
  private Estimate overLaunches(int runsPerLaunch, IntToDoubleFunction figure) {
    double[] launches = new double[millis.size() / runsPerLaunch];
    Arrays.setAll(launches, launch -> figure.applyAsDouble(launch * runsPerLaunch));
    return Estimate.median(launches);
  }

  private double medianOf(int first, int runs) {
    return Estimate.middle(IntStream.range(first, first + runs).mapToDouble(millis::get).toArray());
  }

  private double medianRatio(int first, int runs) {
    return Estimate.middle(
        IntStream.range(first, first + runs)
            .mapToDouble(run -> aloneMillis.get(run) / millis.get(run))
            .toArray());
  }
}
