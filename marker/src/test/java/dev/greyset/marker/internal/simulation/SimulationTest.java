package dev.greyset.marker.internal.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.greyset.marker.Loop;
import dev.greyset.marker.MarkResult;
import dev.greyset.marker.Marker;
import dev.greyset.marker.MarkerOptions;
import dev.greyset.marker.TestGraph;
import dev.greyset.marker.WorkerStats;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SimulationTest {
  private static final TestGraph GRAPH = TestGraph.random(100_000, 7);
  private static final MarkerOptions PLAIN =
      MarkerOptions.defaults().withLoop(Loop.PLAIN).withSimulation(1);

  private static MarkResult simulate(TestGraph graph, MarkerOptions options) {
    try (Marker marker = new Marker(graph, options)) {
      MarkResult result = marker.mark(TestGraph.roots(0));
      assertThat(TestGraph.marked(marker)).isEqualTo(graph.reachable(0));
      assertThat(marker.mark(TestGraph.roots(0))).isEqualTo(result);
      return result;
    }
  }

  @ParameterizedTest
  @EnumSource(Loop.class)
  void theSeedAloneDecidesTheResult(Loop loop) {
    MarkerOptions options =
        PLAIN.withLoop(loop).withThreads(64).withSimulation(3).withDepthSamples(true);
    assertThat(simulate(GRAPH, options))
        .isEqualTo(simulate(GRAPH, options))
        .isNotEqualTo(simulate(GRAPH, options.withSeed(2)));
  }

  @Test
  void aPushAPopAHeaderAndASlotCostAStepEach() {
    MarkResult result = simulate(TestGraph.list(10_000), PLAIN.withThreads(4));
    assertThat(result.elapsed()).isBetween(40_000L, 40_100L);
    assertThat(result.utilisation()).isBetween(0.24, 0.25);
  }

  @Test
  void workersSpeedItUpAndCompetitionSlowsItDown() {
    double alone = (double) simulate(GRAPH, PLAIN.withThreads(1)).elapsed();
    assertThat(alone / simulate(GRAPH, PLAIN.withThreads(8)).elapsed()).isBetween(7.0, 8.0);
    assertThat(simulate(GRAPH, PLAIN.withThreads(1).withSimulation(4)).elapsed() / alone)
        .isBetween(3.4, 4.6);
  }

  @Test
  void oneVirtualWorkerDoesWhatOneRealWorkerDoes() {
    MarkerOptions real =
        MarkerOptions.defaults().withLoop(Loop.PLAIN).withThreads(1).withStackMemory(64 << 10);
    MarkResult simulated = simulate(GRAPH, real.withSimulation(1));
    try (Marker marker = new Marker(GRAPH, real)) {
      MarkResult result = marker.mark(TestGraph.roots(0));
      assertThat(result.total(WorkerStats::overflows))
          .isPositive()
          .isEqualTo(simulated.total(WorkerStats::overflows));
      assertThat(result.simulated()).isFalse().isNotEqualTo(simulated.simulated());
      assertThat(result.peakStackBytes()).isEqualTo(simulated.peakStackBytes());
    }
  }

  @Test
  void depthSamplesFollowTheDeque() {
    MarkResult result = simulate(GRAPH, PLAIN.withThreads(1).withDepthSamples(true));
    WorkerStats worker = result.workers().get(0);
    assertThat(worker.depthSamples())
        .hasSizeBetween(64, 128)
        .allMatch(sample -> sample.time() <= result.elapsed());
    assertThat(
            worker.depthSamples().stream()
                .mapToLong(WorkerStats.DepthSample::depth)
                .max()
                .orElseThrow())
        .isBetween(worker.peakDepth() - 100, worker.peakDepth());
  }

  @Test
  void aFewRootsSpreadOverTheWorkers() {
    TestGraph lists =
        new TestGraph(64_000, id -> new int[] {id < 63_936 ? id + 64 : TestGraph.NULL});
    try (Marker marker = new Marker(lists, PLAIN.withThreads(8))) {
      assertThat(marker.mark(TestGraph.roots(IntStream.range(0, 64).toArray())).utilisation())
          .isGreaterThan(0.8);
    }
  }

  @Test
  void theTunedLoopLetsASplitDequeShare() {
    TestGraph tree =
        new TestGraph(
            1 << 18,
            id -> IntStream.of(2 * id + 1, 2 * id + 2).filter(child -> child < 1 << 18).toArray());
    MarkerOptions tuned = PLAIN.withLoop(Loop.TUNED).withThreads(8);
    assertThat(simulate(tree, tuned.withDeque("lace")).utilisation())
        .isGreaterThan(0.9 * simulate(tree, tuned.withDeque("abp")).utilisation());
  }
}
