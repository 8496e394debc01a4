package dev.greyset.bench.benchmarks.peers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.greyset.bench.benchmarks.peers.HotSpotPeer.Collector;
import dev.greyset.bench.measure.Turns;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;

/** From a child's output to the published ratio. */
class StandingsTest {
  private static final Course COURSE = new Course(Path.of("unused"), 10, 160, 10, 1, 1);
  private static final Jdk JDK = Jdk.current();
  private static final HotSpotPeer G1 = new HotSpotPeer(JDK, 2, Collector.G1);
  private static final HotSpotPeer PARALLEL = new HotSpotPeer(JDK, 2, Collector.PARALLEL);
  private static final Floor FLOOR = new Floor(JDK, 2, true);
  private static final GreysetContender GREYSET = new GreysetContender(JDK, 2);
  private static final GreysetContender ALONE = GREYSET.alone();
  private static final Offset<Double> CLOSE = Offset.offset(1e-4);

  private static Timing times(Double... millis) {
    return new Timing(List.of(millis), List.of());
  }

  private static String table(Results results) {
    StringWriter out = new StringWriter();
    new Standings("heap", COURSE, results).print(new PrintWriter(out));
    return out.toString();
  }

  private static JsonNode json(Results results) {
    ArrayNode heaps = JsonNodeFactory.instance.arrayNode();
    new Standings("heap", COURSE, results).addTo(heaps);
    return heaps.get(0);
  }

  /** The ratios of the medians would be 2 and 3. */
  @Test
  void ratiosPairTheRunsOfARound() {
    Results results = new Results(List.of(G1, GREYSET, ALONE));
    results.add(
        1,
        Map.of(
            G1, times(30.0, 40.0, 400.0),
            GREYSET, times(10.0, 20.0, 100.0),
            ALONE, times(60.0, 30.0, 100.0)));
    JsonNode rows = json(results).get("results");
    assertThat(rows.at("/0/speedOverFastestPeer").asDouble()).isEqualTo(1);
    assertThat(rows.at("/1/speedOverFastestPeer").asDouble()).isCloseTo(3, CLOSE);
    assertThat(rows.at("/1/speedOverOneThread").asDouble()).isCloseTo(1.5, CLOSE);
    assertThat(rows.at("/2/markMillis").asDouble()).isEqualTo(60);
    assertThat(rows.get(2).toString()).doesNotContain("speedOver");
    assertThat(rows.toString()).doesNotContain("Low", "High");
  }

  /** Two intervals share the risk, so Student's t for one degree of freedom is 25.4517. */
  @Test
  void twoLaunchesGiveIntervals() {
    Results results = new Results(List.of(G1, GREYSET, ALONE));
    results.add(1, Map.of(G1, times(200.0), GREYSET, times(100.0), ALONE, times(150.0)));
    results.add(2, Map.of(G1, times(20.2), GREYSET, times(10.0), ALONE, times(15.0)));
    JsonNode row = json(results).at("/results/1");
    double lead = Math.sqrt(2 * 2.02);
    double spread = Math.pow(1.01, 25.4517 / 2);
    assertThat(row.get("speedOverFastestPeerLow").asDouble()).isCloseTo(lead / spread, CLOSE);
    assertThat(row.get("speedOverFastestPeerHigh").asDouble()).isCloseTo(lead * spread, CLOSE);
    assertThat(row.get("speedOverOneThreadLow").asDouble()).isCloseTo(1.5, CLOSE);
    assertThat(table(results))
        .contains("2.01 (1.77-2.28)", "2 threads are 1.50 (1.50-1.50) times as fast as 1");
  }

  /** The machine is ten times slower for the second group, whose peer is the better one. */
  @Test
  void ratiosStayWithinAGroup() {
    Results results = new Results(List.of(PARALLEL, G1, FLOOR, GREYSET));
    results.add(1, Map.of(PARALLEL, times(40.0), FLOOR, times(1.0), GREYSET, times(10.0)));
    results.add(1, Map.of(G1, times(200.0), GREYSET, times(100.0)));
    JsonNode heap = json(results);
    assertThat(heap.get("fastestPeer").asText()).isEqualTo(G1.name());
    assertThat(heap.findValues("speedOverFastestPeer")).hasSize(2);
    assertThat(heap.at("/results/3/speedOverFastestPeer").asDouble()).isCloseTo(2, CLOSE);
  }

  @Test
  void withoutGreysetTheFastestPeerHasTheLeastMedian() {
    Results results = new Results(List.of(PARALLEL, FLOOR, G1));
    results.add(1, Map.of(PARALLEL, times(40.0), FLOOR, times(1.0), G1, times(30.0)));
    assertThat(results.fastestPeer()).contains(G1);
  }

  @Test
  void aFailedPeerLeavesNoRatio() {
    Results results = new Results(List.of(PARALLEL, G1, GREYSET));
    results.fail(PARALLEL, "timed out");
    results.add(1, Map.of(G1, times(60.0), GREYSET, times(20.0)));
    assertThat(json(results).findValues("speedOverFastestPeer")).isEmpty();
    assertThat(table(results)).contains(PARALLEL.title() + " FAILED: timed out");
  }

  @Test
  void launchesArePooledAndAFailedOneVoidsTheOthers() {
    Results results = new Results(List.of(G1, GREYSET, ALONE));
    Timing first = times(10.0).noting("same").noting("first");
    results.add(1, Map.of(G1, first, GREYSET, times(20.0), ALONE, times(30.0)));
    results.fail(ALONE, "wrong marks");
    results.add(2, Map.of(G1, times(60.0).noting("same").noting("second"), GREYSET, times(9.0)));
    JsonNode rows = json(results).get("results");
    assertThat(rows.at("/0/runMillis").toString()).isEqualTo("[10.0,60.0]");
    assertThat(rows.at("/0/note").asText()).isEqualTo("same; first; second");
    assertThat(rows.findValues("speedOverOneThread")).isEmpty();
    assertThat(rows.at("/2/problem").asText()).isEqualTo("wrong marks");
    assertThat(rows.get(2).has("markMillis")).isFalse();
  }

  /** The log has a blank line after the opening, and after each of two turns. */
  private static Timing read(HotSpotPeer peer, String log) throws IOException {
    List<List<String>> parts = Stream.of(log.split("\n\n")).map(p -> p.lines().toList()).toList();
    return peer.read(
        new Turns.Transcript(parts.get(0), parts.subList(1, 3), parts.get(3), null, true), COURSE);
  }

  @Test
  void onlyTheReplicasCollectionsAfterWarmUpCount() throws IOException {
    String log =
        """
        GC(0) Pause Young
        GC(0) Phase 1: Mark live objects 1.000ms
        building

        GC(1) Using 1 workers of 2 for full compaction
        GC(1) Phase 1: Mark live objects 2.000ms

        GC(2) Phase 1: Reference Processing 0.100ms
        GC(2) Phase 1: Mark live objects 3,500ms

        note fine
        """;
    List<String> notes = List.of("fine", "stayed busy after its turn", "ran on only 1 threads");
    assertThat(read(G1, log)).isEqualTo(new Timing(List.of(3.5), notes));
    assertThatIOException()
        .isThrownBy(() -> read(PARALLEL, log))
        .withMessageContaining("0 marking phases");
    assertThatIOException()
        .isThrownBy(() -> read(G1, log.replace("building", "building\nPause Young")))
        .withMessageContaining("young collection");
    assertThatIOException()
        .isThrownBy(() -> read(G1, log.replace("Using", "Concurrent Mark Cycle")))
        .withMessageContaining("concurrent cycle");
  }

  @Test
  void aJdkIsNamedByItsHomeOrItsLauncher() {
    assertThat(Jdk.given(List.of(JDK.home(), JDK.home().resolve("bin/java"))))
        .singleElement()
        .matches(jdk -> jdk.feature() == Runtime.version().feature());
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Jdk.given(List.of(JDK.home().resolve("lib"))))
        .withMessageContaining("is not a JDK");
  }
}
