package dev.greyset.bench.benchmarks.peers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.greyset.bench.benchmarks.peers.HotSpotPeer.Collector;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** From a child's output to the published ratio. */
class StandingsTest {
  private static final Course TRIAL = new Course(Path.of("unused"), 10, 160, 10, 1, 1);
  private static final Jdk JDK = Jdk.current();
  private static final HotSpotPeer G1 = new HotSpotPeer(JDK, 2, Collector.G1);
  private static final HotSpotPeer PARALLEL = new HotSpotPeer(JDK, 2, Collector.PARALLEL);
  private static final GreysetContender GREYSET = new GreysetContender(JDK, 2);

  private static String table(Standings standings) {
    StringWriter out = new StringWriter();
    standings.print(new PrintWriter(out));
    return out.toString();
  }

  private static JsonNode json(Standings standings) {
    ArrayNode heaps = JsonNodeFactory.instance.arrayNode();
    standings.addTo(heaps);
    return heaps.get(0);
  }

  @Test
  void theRatioIsToTheFastestPeersMedianAtEqualThreads() {
    Standings standings = new Standings("heap", TRIAL);
    standings.add(PARALLEL, new Timing(List.of(1.0, 90.0, 95.0), ""));
    standings.add(G1, new Timing(List.of(60.0, 500.0, 50.0), ""));
    standings.add(new Floor(JDK, 2, true), new Timing(List.of(5.0), ""));
    standings.add(GREYSET, new Timing(List.of(20.0), List.of(30.0), ""));
    JsonNode heap = json(standings);
    assertThat(heap.get("fastestPeer").asText()).isEqualTo(G1.name());
    assertThat(heap.at("/results/3/speedOverFastestPeer").asDouble()).isEqualTo(3);
    assertThat(heap.at("/results/4/threads").asInt()).isEqualTo(1);
    assertThat(heap.at("/results/4/markMillis").asDouble()).isEqualTo(30);
    assertThat(heap.at("/results/4").has("speedOverFastestPeer")).isFalse();
  }

  /** The launches' medians are 2, 1.5 and 1.25. The ratio of the median times would be 3. */
  @Test
  void theGainIsTheMedianOfEachLaunchsMedianRatio() {
    Standings standings = new Standings("heap", new Course(Path.of("unused"), 10, 160, 10, 1, 3));
    for (double middle : new double[] {40, 30, 25}) {
      List<Double> alone = List.of(60.0, middle, 100.0);
      standings.add(GREYSET, new Timing(List.of(10.0, 20.0, 100.0), alone, ""));
    }
    assertThat(json(standings).findValuesAsText("speedOverOneThread")).containsExactly("1.5");
  }

  @Test
  void theGainHasAnIntervalFromSixLaunchesOn() {
    Standings standings = new Standings("heap", TRIAL);
    for (double alone = 15; alone < 20; alone++) {
      standings.add(GREYSET, new Timing(List.of(10.0), List.of(alone), ""));
    }
    assertThat(table(standings)).containsPattern("2 threads are 1.70 times as fast as 1\\R");
    standings.add(GREYSET, new Timing(List.of(10.0), List.of(21.0), ""));
    assertThat(table(standings)).contains("1.75 times as fast as 1 (95% interval: 1.5 to 2.1)");
  }

  /** The launches' ratios are 3, 4, 5, 2, 6 and 1.5. */
  @Test
  void theLeadHasAnIntervalFromSixLaunchesOn() {
    Standings standings = new Standings("heap", new Course(Path.of("unused"), 10, 160, 10, 1, 3));
    for (double[] turn :
        new double[][] {{30, 10}, {80, 20}, {50, 10}, {80, 40}, {60, 10}, {60, 40}}) {
      assertThat(table(standings)).doesNotContain("by launch");
      standings.add(PARALLEL, new Timing(List.of(90.0, 90.0, 90.0), ""));
      standings.add(G1, new Timing(List.of(1.0, 999.0, turn[0]), ""));
      standings.add(
          GREYSET, new Timing(List.of(turn[1], turn[1], 500.0), List.of(50.0, 50.0, 50.0), ""));
    }
    assertThat(table(standings))
        .containsOnlyOnce("by launch")
        .contains(
            GREYSET.name()
                + ": by launch, 3.50 times as fast as the fastest peer (95% interval: 1.5 to 6)");
  }

  @Test
  void aRunWithoutItsPartnerIsRefused() throws IOException {
    assertThat(Timing.parsePairs(List.of("alone 3000000", "run 2000000"), 1))
        .isEqualTo(new Timing(List.of(2.0), List.of(3.0), ""));
    assertThatIOException()
        .isThrownBy(() -> Timing.parsePairs(List.of("run 2000000"), 1))
        .withMessageContaining("0 runs, not 1");
  }

  @Test
  void aFailedPeerLeavesNoRatio() {
    Standings standings = new Standings("heap", TRIAL);
    standings.add(G1, new Timing(List.of(60.0), ""));
    standings.fail(PARALLEL, "timed out");
    standings.add(GREYSET, new Timing(List.of(20.0), List.of(30.0), ""));
    assertThat(standings.isWhole()).isFalse();
    assertThat(json(standings).findValues("speedOverFastestPeer")).isEmpty();
  }

  @Test
  void launchesArePooledAndAFailedOneVoidsTheOthers() {
    Standings standings = new Standings("heap", TRIAL);
    standings.add(G1, new Timing(List.of(10.0, 70.0), "same; first"));
    standings.add(GREYSET, new Timing(List.of(20.0), List.of(30.0), ""));
    standings.add(G1, new Timing(List.of(60.0), "same; second"));
    standings.fail(GREYSET, "wrong marks");
    JsonNode results = json(standings).get("results");
    assertThat(results.findValuesAsText("threads")).containsExactly("2", "2", "1");
    assertThat(results.findValuesAsText("problem")).containsExactly("wrong marks", "wrong marks");
    assertThat(results.at("/0/runMillis").toString()).isEqualTo("[10.0,70.0,60.0]");
    assertThat(results.at("/0/markMillis").asDouble()).isEqualTo(60);
    assertThat(results.at("/0/note").asText()).isEqualTo("same; first; second");
    assertThat(results.get(1).has("markMillis")).isFalse();
    assertThat(standings.hasFailed(GREYSET)).isTrue();
    assertThat(standings.hasFailed(G1)).isFalse();
  }

  @Test
  void onlyTheReplicasCollectionsAfterWarmUpCount() throws IOException {
    String log =
        """
        GC(0) Phase 1: Mark live objects 1.000ms
        building
        GC(1) Using 1 workers of 2 for full compaction
        GC(1) Phase 1: Mark live objects 2.000ms
        GC(2) Phase 1: Reference Processing 0.100ms
        GC(2) Phase 1: Mark live objects 3,500ms
        collected
        note fine
        """;
    assertThat(G1.parse(log.lines().toList(), TRIAL))
        .isEqualTo(new Timing(List.of(3.5), "fine; ran on only 1 threads"));
    assertThatIOException()
        .isThrownBy(() -> PARALLEL.parse(log.lines().toList(), TRIAL))
        .withMessageContaining("0 marking phases");
    assertThatIOException()
        .isThrownBy(() -> G1.parse(log.replace("Using", "Pause Young").lines().toList(), TRIAL))
        .withMessageContaining("young collection");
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
