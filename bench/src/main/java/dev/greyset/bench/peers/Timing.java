package dev.greyset.bench.peers;

import static java.util.stream.Collectors.joining;

import dev.greyset.bench.results.Estimate;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The measured runs of one contender, in order, and what it has to say about them. */
record Timing(List<Double> millis, String note) {
  /** Starts a child's line with the nanoseconds of one measured run. */
  static final String RUN = "run ";

  /** Starts a child's line with a remark for the reader. */
  static final String NOTE = "note ";

  private static final String BETWEEN_NOTES = "; ";

  /** Reads a child's standard output, in which other lines are ignored. */
  static Timing parse(List<String> lines, int repeat) throws IOException {
    List<Double> millis = after(RUN, lines).map(nanos -> Long.parseLong(nanos) / 1e6).toList();
    if (millis.size() != repeat) {
      throw new IOException("it reported " + millis.size() + " runs, not " + repeat);
    }
    return new Timing(millis, notes(lines));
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
        Stream.of(note, later.note)
            .flatMap(Pattern.compile(BETWEEN_NOTES)::splitAsStream)
            .filter(remark -> !remark.isEmpty())
            .distinct()
            .collect(joining(BETWEEN_NOTES)));
  }

  double median() {
    return Estimate.middle(millis.stream().mapToDouble(Double::doubleValue).toArray());
  }
}
