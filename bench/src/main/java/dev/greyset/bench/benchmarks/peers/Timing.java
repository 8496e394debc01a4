package dev.greyset.bench.benchmarks.peers;

import dev.greyset.bench.measure.Turns;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** The measured runs of one process, round by round, and what it has to say about them. */
record Timing(List<Double> millis, List<String> notes) {
  /** Starts a process's line with the nanoseconds of a run. */
  static final String RUN = "run ";

  /** Starts a closing line with a remark for the reader. */
  static final String NOTE = "note ";

  /** Reads the lines that start with {@link #RUN} or {@link #NOTE}. */
  static Timing parse(Turns.Transcript said, Course course) throws IOException {
    return parse(said, course, turn -> after(RUN, turn).map(nanos -> Long.parseLong(nanos) / 1e6));
  }

  /** Takes from each round the one time that {@code times} must find, and drops the warm-up. */
  static Timing parse(
      Turns.Transcript said, Course course, Function<List<String>, Stream<Double>> times)
      throws IOException {
    List<Double> millis = new ArrayList<>();
    for (List<String> turn : said.turns()) {
      List<Double> found = times.apply(turn).toList();
      if (found.size() != 1) {
        throw new IOException("it reported " + found.size() + " marking phases in one run");
      }
      millis.add(found.get(0));
    }
    Timing timing =
        new Timing(
            millis.subList(course.warmup(), course.rounds()), after(NOTE, said.closing()).toList());
    return said.restless() ? timing.noting("stayed busy after its turn") : timing;
  }

  private static Stream<String> after(String prefix, List<String> lines) {
    return lines.stream()
        .filter(line -> line.startsWith(prefix))
        .map(line -> line.substring(prefix.length()));
  }

  Timing noting(String note) {
    return new Timing(millis, Stream.concat(notes.stream(), Stream.of(note)).toList());
  }
}
