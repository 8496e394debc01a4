package dev.greyset.marker.internal.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.greyset.deques.AbpKind;
import dev.greyset.deques.DequeCosts;
import dev.greyset.deques.DequeKind;
import dev.greyset.deques.DynamicKind;
import dev.greyset.marker.ListKind;
import dev.greyset.marker.Loop;
import dev.greyset.marker.MarkResult;
import dev.greyset.marker.Marker;
import dev.greyset.marker.MarkerOptions;
import dev.greyset.marker.Outcome;
import dev.greyset.marker.TestGraph;
import dev.greyset.marker.WorkerStats;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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
    for (MarkerOptions each :
        List.of(options, options.withOverflow("locked-list").withStackMemory(64 << 10))) {
      assertThat(simulate(GRAPH, each))
          .isEqualTo(simulate(GRAPH, each))
          .isNotEqualTo(simulate(GRAPH, each.withSeed(2)));
    }
  }

  /** What one more object adds to a chain whose objects lie {@code stride} apart. */
  private static long stepsPerLink(int stride, MarkerOptions options) {
    int links = 2000;
    TestGraph chain =
        new TestGraph(
            links * stride,
            id -> new int[] {id / stride < links - 1 ? id + stride : TestGraph.NULL});
    return Math.round((double) simulate(chain, options.withThreads(1)).elapsed() / links);
  }

  private static long lockWait(String policy, int workers, int multiprogramming) {
    MarkerOptions options =
        PLAIN.withDeque("abp:capacity=256").withOverflow(policy).withThreads(workers);
    MarkResult result = simulate(GRAPH, options.withSimulation(multiprogramming));
    assertThat(result.total(WorkerStats::overflows)).isPositive();
    assertThat(result.total(WorkerStats::idle)).isGreaterThanOrEqualTo(result.lockWaitNanos());
    return result.lockWaitNanos();
  }

  @Test
  void thePlainLoopPaysByLocality() {
    DequeCosts deque = new DynamicKind().simulatedCosts();
    int anywhere = deque.push() + deque.pop() + Costs.SLOT + Costs.CAS;
    assertThat(stepsPerLink(1, PLAIN)).isEqualTo(anywhere + Costs.NEAR_HEADER + Costs.NEAR_MARK);
    assertThat(stepsPerLink(10, PLAIN)).isEqualTo(anywhere + Costs.FAR_HEADER + Costs.NEAR_MARK);
    assertThat(stepsPerLink(100, PLAIN)).isEqualTo(anywhere + Costs.FAR_HEADER + Costs.FAR_MARK);
  }

  /** Two chains that interleave share every line of marks; two that lie apart share one at most. */
  @Test
  void settingAMarkBesideAnotherWorkersPaysForTheLine() {
    int links = 20_000;
    TestGraph apart =
        new TestGraph(2 * links, id -> new int[] {(id + 1) % links == 0 ? TestGraph.NULL : id + 1});
    TestGraph interleaved =
        new TestGraph(2 * links, id -> new int[] {id + 2 < 2 * links ? id + 2 : TestGraph.NULL});
    long extra = busySteps(interleaved, 0, 1) - busySteps(apart, 0, links);
    long lines = 2L * links / Costs.LINE_BYTES;
    assertThat(extra / Costs.LINE_TRANSFER).isGreaterThanOrEqualTo(lines * 9 / 10);
  }

  private static long busySteps(TestGraph graph, int... roots) {
    try (Marker marker = new Marker(graph, PLAIN.withThreads(2))) {
      MarkResult result = marker.mark(TestGraph.roots(roots));
      return 2 * result.elapsed() - result.total(WorkerStats::idle);
    }
  }

  @Test
  void theTunedLoopPaysFlatRates() {
    assertThat(stepsPerLink(100, PLAIN.withLoop(Loop.TUNED)))
        .isEqualTo(Costs.TUNED_ENTRY + Costs.TUNED_SLOT);
  }

  @Test
  void eachKindPaysItsOwnCostsAndAPlugInThoseOfAbp() {
    long abp = stepsPerLink(1, PLAIN.withDeque("abp"));
    DequeCosts base = new AbpKind().simulatedCosts();
    assertThat(stepsPerLink(1, PLAIN.withDeque(new ListKind(10)))).isEqualTo(abp);
    assertThat(
            Stream.of("lace", "abp", "dynamic", "linked-lock-free", "sundell-tsigas")
                .map(kind -> stepsPerLink(1, PLAIN.withDeque(kind))))
        .isSorted()
        .doesNotHaveDuplicates();
    DequeKind dear =
        new ListKind(10) {
          @Override
          public DequeCosts simulatedCosts() {
            return new DequeCosts(base.push() + 300, base.pop() + 20, 1);
          }
        };
    assertThat(stepsPerLink(1, PLAIN.withDeque(dear))).isEqualTo(abp + 320);
  }

  /** 1,000 entries take about 500 nodes of two from the pool, one by one, and give them back. */
  @Test
  void visitsToTheDynamicPoolAreCharged() {
    TestGraph array = TestGraph.array(1000);
    MarkerOptions one = PLAIN.withThreads(1);
    long small = simulate(array, one.withDeque("dynamic:node=2,group=1")).elapsed();
    long large = simulate(array, one.withDeque("dynamic:node=4096,group=1")).elapsed();
    assertThat((small - large) / Costs.CAS).isBetween(990L, 1000L);
  }

  @Test
  void onlyAContendedLockIsWaitedForAndFarLongerIfItsHolderCanBeDescheduled() {
    assertThat(lockWait("locked-list", 1, 4)).isZero();
    assertThat(lockWait("private-stack", 16, 4)).isZero();
    assertThat(lockWait("rescan", 16, 4)).isZero();
    long dedicated = lockWait("locked-list", 2, 1);
    assertThat(dedicated).isPositive();
    assertThat(lockWait("locked-list", 2, 4)).isGreaterThan(8 * dedicated);
  }

  @Test
  void givingUpEndsTheCycleAtOnce() {
    MarkerOptions options = PLAIN.withDeque("abp:capacity=64").withOverflow("fail");
    try (Marker marker = new Marker(GRAPH, options.withThreads(256).withSimulation(4))) {
      MarkResult result = marker.mark(TestGraph.roots(0));
      assertThat(result.outcome()).isEqualTo(Outcome.OVERFLOWED);
      assertThat(result.total(WorkerStats::scanned)).isLessThan(200);
    }
  }

  @Test
  void workersSpeedItUpAndCompetitionSlowsItDown() {
    double alone = (double) simulate(GRAPH, PLAIN.withThreads(1)).elapsed();
    MarkResult eight = simulate(GRAPH, PLAIN.withThreads(8));
    assertThat(eight.utilisation()).isGreaterThan(0.9);
    // Well short of 8, since on a random graph nearly every mark lies beside another worker's.
    assertThat(alone / eight.elapsed()).isBetween(4.0, 6.0);
    assertThat(simulate(GRAPH, PLAIN.withThreads(1).withSimulation(4)).elapsed() / alone)
        .isBetween(3.4, 4.6);
  }

  @Test
  void aListKeepsOneWorkerBusy() {
    assertThat(simulate(TestGraph.list(10_000), PLAIN.withThreads(4)).utilisation())
        .isBetween(0.24, 0.25);
  }

  @ParameterizedTest
  @CsvSource({"rescan, dynamic", "private-stack, abp:capacity=20", "locked-list, dynamic"})
  void oneVirtualWorkerDoesWhatOneRealWorkerDoes(String policy, String deque) {
    MarkerOptions real =
        MarkerOptions.defaults()
            .withLoop(Loop.PLAIN)
            .withThreads(1)
            .withDeque(deque)
            .withStackMemory(16 << 10)
            .withOverflow(policy);
    MarkResult simulated = simulate(GRAPH, real.withSimulation(1));
    try (Marker marker = new Marker(GRAPH, real)) {
      MarkResult result = marker.mark(TestGraph.roots(0));
      assertThat(result.total(WorkerStats::overflows))
          .isPositive()
          .isEqualTo(simulated.total(WorkerStats::overflows));
      assertThat(result.total(WorkerStats::pushes)).isEqualTo(simulated.total(WorkerStats::pushes));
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
