package dev.greyset.bench.benchmarks.peers;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.greyset.bench.benchmarks.peers.Contender.Role;
import dev.greyset.bench.cli.Format;
import dev.greyset.bench.cli.Table;
import dev.greyset.bench.results.Ratio;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/** The results on one heap, as a table or as JSON. Only Greyset's ratios get intervals. */
final class Standings {
  private final String heap;
  private final Course course;
  private final Results results;
  private final int comparisons;

  Standings(String heap, Course course, Results results) {
    this.heap = heap;
    this.course = course;
    this.results = results;
    long intervals =
        results
            .survivors(Role.GREYSET)
            .flatMap(each -> Stream.concat(lead(each, 1).stream(), gain(each, 1).stream()))
            .count();
    comparisons = (int) Math.max(1, intervals);
  }

  /** How many times as fast as the fastest peer, which is said only at equal thread counts. */
  private Optional<Ratio> lead(Contender contender, int among) {
    return results
        .fastestPeer()
        .filter(peer -> peer.threads() == contender.threads())
        .flatMap(peer -> results.speed(contender, peer, among));
  }

  /** How many times as fast as itself on one thread. */
  private Optional<Ratio> gain(Contender contender, int among) {
    return contender instanceof GreysetContender greyset && greyset.threads() > 1
        ? results.speed(greyset, greyset.alone(), among)
        : Optional.empty();
  }

  private static boolean showsInterval(Contender contender, Ratio ratio) {
    return contender.role() == Role.GREYSET && ratio.hasInterval();
  }

  private static String describe(Contender contender, Ratio ratio) {
    return showsInterval(contender, ratio) ? ratio.describe() : Format.decimal(ratio.value(), 2);
  }

  void print(PrintWriter out) {
    out.println(
        "%s: %s, %s live, %s"
            .formatted(
                Table.printable(heap),
                Format.count(course.objects(), "object"),
                Format.count(course.live()),
                Format.bytes(course.bytes())));
    Table table = new Table(1);
    table.row("", "threads", "median ms", "least", "most", "speed / fastest peer");
    List<String> remarks = new ArrayList<>();
    for (Contender contender : results.survivors()) {
      table.row(
          "  " + contender.name(),
          Integer.toString(contender.threads()),
          Format.decimal(results.median(contender), 2),
          Format.decimal(StatUtils.min(results.millis(contender)), 2),
          Format.decimal(StatUtils.max(results.millis(contender)), 2),
          lead(contender, comparisons).map(lead -> describe(contender, lead)).orElse(""));
      if (!results.note(contender).isEmpty()) {
        remarks.add(contender.name() + ": " + results.note(contender));
      }
      gain(contender, comparisons)
          .map(
              gain ->
                  "%s: %s threads are %s times as fast as 1"
                      .formatted(contender.name(), contender.threads(), gain.describe()))
          .ifPresent(remarks::add);
    }
    table.print(out);
    results.failures().forEach((each, why) -> remarks.add(each.title() + " FAILED: " + why));
    remarks.forEach(remark -> out.println("  - " + Table.printable(remark)));
    out.println();
    out.flush();
  }

  void addTo(ArrayNode heaps) {
    ObjectNode json =
        heaps
            .addObject()
            .put("heap", heap)
            .put("objects", course.objects())
            .put("liveObjects", course.live())
            .put("heapBytes", course.bytes());
    results.fastestPeer().ifPresent(peer -> json.put("fastestPeer", peer.name()));
    ArrayNode rows = json.putArray("results");
    for (Contender each : results.survivors()) {
      ObjectNode row = row(rows, each).put("markMillis", results.median(each));
      lead(each, comparisons).ifPresent(lead -> put(row, "speedOverFastestPeer", each, lead));
      gain(each, comparisons).ifPresent(gain -> put(row, "speedOverOneThread", each, gain));
      Arrays.stream(results.millis(each)).forEach(row.putArray("runMillis")::add);
      row.put("note", results.note(each));
    }
    results.failures().forEach((each, why) -> row(rows, each).put("problem", why));
  }

  private static void put(ObjectNode row, String key, Contender contender, Ratio ratio) {
    row.put(key, ratio.value());
    if (showsInterval(contender, ratio)) {
      row.put(key + "Low", ratio.low()).put(key + "High", ratio.high());
    }
  }

  private static ObjectNode row(ArrayNode rows, Contender contender) {
    return rows.addObject()
        .put("name", contender.name())
        .put("role", contender.role().name().toLowerCase(Locale.ROOT))
        .put("threads", contender.threads());
  }
}
