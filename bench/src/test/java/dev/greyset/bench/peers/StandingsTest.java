package dev.greyset.bench.peers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.greyset.bench.peers.HotSpotPeer.Collector;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** From a child's output to the published ratio. */
class StandingsTest {
  private static final Trial TRIAL = new Trial(Path.of("unused"), 10, 160, 10, 1, 1);
  private static final Jdk JDK = Jdk.current();
  private static final HotSpotPeer G1 = new HotSpotPeer(JDK, 2, Collector.G1);
  private static final HotSpotPeer PARALLEL = new HotSpotPeer(JDK, 2, Collector.PARALLEL);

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
    standings.add(new GreysetContender(JDK, 2), new Timing(List.of(20.0), ""));
    standings.add(new GreysetContender(JDK, 1), new Timing(List.of(30.0), ""));
    JsonNode heap = json(standings);
    assertThat(heap.get("fastestPeer").asText()).isEqualTo(G1.name());
    assertThat(heap.at("/results/3/speedOverFastestPeer").asDouble()).isEqualTo(3);
    assertThat(heap.at("/results/4").has("speedOverFastestPeer")).isFalse();
  }

  @Test
  void aFailedPeerLeavesNoRatio() {
    Standings standings = new Standings("heap", TRIAL);
    standings.add(G1, new Timing(List.of(60.0), ""));
    standings.fail(PARALLEL, "timed out");
    standings.add(new GreysetContender(JDK, 2), new Timing(List.of(20.0), ""));
    assertThat(standings.isWhole()).isFalse();
    assertThat(json(standings).findValues("speedOverFastestPeer")).isEmpty();
  }

  @Test
  void launchesArePooledAndAFailedOneVoidsTheOthers() {
    Standings standings = new Standings("heap", TRIAL);
    standings.add(G1, new Timing(List.of(10.0, 70.0), "same; first"));
    standings.add(new GreysetContender(JDK, 2), new Timing(List.of(20.0), ""));
    standings.add(G1, new Timing(List.of(60.0), "same; second"));
    standings.fail(new GreysetContender(JDK, 2), "wrong marks");
    JsonNode results = json(standings).get("results");
    assertThat(results).hasSize(2);
    assertThat(results.at("/0/runMillis").toString()).isEqualTo("[10.0,70.0,60.0]");
    assertThat(results.at("/0/markMillis").asDouble()).isEqualTo(60);
    assertThat(results.at("/0/note").asText()).isEqualTo("same; first; second");
    assertThat(results.get(1).has("markMillis")).isFalse();
    assertThat(standings.hasFailed(new GreysetContender(JDK, 2))).isTrue();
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
