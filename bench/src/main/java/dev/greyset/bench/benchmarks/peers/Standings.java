package dev.greyset.bench.benchmarks.peers;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.greyset.bench.benchmarks.peers.Contender.Role;
import dev.greyset.bench.cli.Format;
import dev.greyset.bench.cli.Table;
import dev.greyset.bench.results.Estimate;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** The results on one heap, as a table or as JSON. */
final class Standings {
  private record Result(Contender contender, Timing timing) {
    double median() {
      return timing.median();
    }
  }

  private record Failure(Contender contender, String problem) {}

  private final String heap;
  private final Course trial;
  private final Map<Contender, Result> results = new LinkedHashMap<>();
  private final List<Failure> failures = new ArrayList<>();

  Standings(String heap, Course trial) {
    this.heap = heap;
    this.trial = trial;
  }

  /** Adds a launch's runs to those of the contender's earlier launches. */
  void add(Contender contender, Timing timing) {
    Result earlier = results.get(contender);
    Timing all = earlier == null ? timing : earlier.timing.and(timing);
    results.put(contender, new Result(contender, all));
  }

  /** The contender loses the times of its earlier launches too. */
  void fail(Contender contender, String problem) {
    results.remove(contender);
    failures.add(new Failure(contender, problem));
  }

  boolean hasFailed(Contender contender) {
    return failures.stream().anyMatch(failure -> failure.contender.equals(contender));
  }

  boolean isWhole() {
    return failures.isEmpty();
  }

  /** There is none if a peer failed, since that one might have been the fastest. */
  private Optional<Result> fastestPeer() {
    return failures.stream().anyMatch(failure -> failure.contender.role() == Role.PEER)
        ? Optional.empty()
        : results.values().stream()
            .filter(result -> result.contender.role() == Role.PEER)
            .min(Comparator.comparingDouble(Result::median));
  }

  /** How many times as fast as the fastest peer, which is said only at equal thread counts. */
  private OptionalDouble ratio(Result result) {
    return fastestPeer().stream()
        .filter(peer -> peer.contender.threads() == result.contender.threads())
        .mapToDouble(peer -> peer.median() / result.median())
        .findFirst();
  }

  /** Each contender's result, and then those of the runs on one thread. */
  private List<Result> rows() {
    List<Result> rows = new ArrayList<>(results.values());
    for (Result result : results.values()) {
      Timing timing = new Timing(result.timing.aloneMillis(), "");
      result.contender.alone().ifPresent(alone -> rows.add(new Result(alone, timing)));
    }
    return rows;
  }

  /** The spread of Greyset's lead over the fastest peer, given enough launches for an interval. */
  private Optional<String> describeLead(Result result) {
    return fastestPeer()
        .filter(unused -> result.contender.role() == Role.GREYSET && ratio(result).isPresent())
        .map(peer -> result.timing.lead(peer.timing, trial.repeat()))
        .filter(lead -> !lead.isShortOfRuns())
        .map(
            lead ->
                "%s: by launch, %s times as fast as the fastest peer (95%% interval: %s)"
                    .formatted(
                        result.contender.name(), Format.decimal(lead.value(), 2), lead.interval()));
  }

  private static String describeGain(Result result, Estimate gain) {
    String remark =
        "%s: %s threads are %s times as fast as 1"
            .formatted(
                result.contender.name(),
                result.contender.threads(),
                Format.decimal(gain.value(), 2));
    return gain.isShortOfRuns() ? remark : remark + " (95% interval: " + gain.interval() + ")";
  }

  void print(PrintWriter out) {
    out.println(
        "%s: %s, %s live, %s"
            .formatted(
                Table.printable(heap),
                Format.count(trial.objects(), "object"),
                Format.count(trial.live()),
                Format.bytes(trial.bytes())));
    Table table = new Table(1);
    table.row("", "threads", "median ms", "least", "most", "speed / fastest peer");
    List<String> remarks = new ArrayList<>();
    for (Result result : rows()) {
      OptionalDouble ratio = ratio(result);
      table.row(
          "  " + result.contender.name(),
          Integer.toString(result.contender.threads()),
          Format.decimal(result.median(), 2),
          Format.decimal(Collections.min(result.timing.millis()), 2),
          Format.decimal(Collections.max(result.timing.millis()), 2),
          ratio.isPresent() ? Format.decimal(ratio.getAsDouble(), 2) : "");
      if (!result.timing.note().isEmpty()) {
        remarks.add(result.contender.name() + ": " + result.timing.note());
      }
      describeLead(result).ifPresent(remarks::add);
      result.timing.gain(trial.repeat()).ifPresent(gain -> remarks.add(describeGain(result, gain)));
    }
    table.print(out);
    failures.forEach(each -> remarks.add(each.contender.name() + " FAILED: " + each.problem));
    remarks.forEach(remark -> out.println("  - " + Table.printable(remark)));
    out.println();
    out.flush();
  }

  void addTo(ArrayNode heaps) {
    ObjectNode json =
        heaps
            .addObject()
            .put("heap", heap)
            .put("objects", trial.objects())
            .put("liveObjects", trial.live())
            .put("heapBytes", trial.bytes());
    fastestPeer().ifPresent(peer -> json.put("fastestPeer", peer.contender.name()));
    ArrayNode rows = json.putArray("results");
    for (Result result : rows()) {
      ObjectNode row = row(rows, result.contender).put("markMillis", result.median());
      ratio(result).ifPresent(ratio -> row.put("speedOverFastestPeer", ratio));
      result
          .timing
          .gain(trial.repeat())
          .ifPresent(gain -> row.put("speedOverOneThread", gain.value()));
      result.timing.millis().forEach(row.putArray("runMillis")::add);
      row.put("note", result.timing.note());
    }
    for (Failure failure : failures) {
      Contender contender = failure.contender;
      row(rows, contender).put("problem", failure.problem);
      contender.alone().ifPresent(alone -> row(rows, alone).put("problem", failure.problem));
    }
  }

  private static ObjectNode row(ArrayNode rows, Contender contender) {
    return rows.addObject()
        .put("name", contender.name())
        .put("role", contender.role().name().toLowerCase(Locale.ROOT))
        .put("threads", contender.threads());
  }
}
