package dev.greyset.marker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.greyset.deques.DequeKind;
import dev.greyset.deques.DequeKinds;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class PresetTest {
  private static final TestGraph RANDOM = TestGraph.random(5000, 3);
  private static final BitSet REACHABLE = RANDOM.reachable(0);

  static List<Preset> presets() {
    return Preset.all();
  }

  /** Every new policy, with sizes at which each of its paths is taken on a small graph. */
  static Stream<String> smallPolicies() {
    return Stream.of(
        "private-stack:refill=full",
        "private-stack:refill=never",
        "blocks:size=3",
        "blocks:size=7,list=locked,share=early",
        "blocks:size=5,order=segments",
        "blocks:size=9,order=packets",
        "blocks:size=2,order=packets,list=locked,share=early",
        "finger:size=3,capacity=8,region=4K",
        "global-array:capacity=16",
        "compress");
  }

  private static MarkerOptions like(String preset, int threads) {
    return MarkerOptions.defaults().withPreset(preset).withThreads(threads);
  }

  private static MarkResult mark(TestGraph graph, MarkerOptions options) {
    try (Marker marker = new Marker(graph, options)) {
      MarkResult result = marker.mark(TestGraph.roots(0));
      if (result.completed()) {
        assertThat(TestGraph.marked(marker))
            .isEqualTo(graph == RANDOM ? REACHABLE : graph.reachable(0));
      }
      return result;
    }
  }

  /** An abandoned cycle, then one in increments, then more roots. */
  private static void markInEveryWay(MarkerOptions options) {
    int garbage = REACHABLE.nextClearBit(0);
    try (Marker marker = new Marker(RANDOM, options)) {
      marker.begin(TestGraph.roots(0));
      assertThat(marker.advance(1500).outcome()).isEqualTo(Outcome.PAUSED);
      marker.cancel();
      marker.begin(TestGraph.roots(garbage + 1));
      marker.cancel();

      marker.begin(TestGraph.roots(0));
      while (marker.advance(1200).outcome() == Outcome.PAUSED) {}
      assertThat(TestGraph.marked(marker)).isEqualTo(REACHABLE);
      int[] all = IntStream.range(0, 5000).toArray();
      MarkResult result = marker.markMore(TestGraph.roots(all)).requireCompleted();
      assertThat(marker.markedObjects()).isEqualTo(all.length);
      assertThat(result.total(WorkerStats::pushes))
          .isEqualTo(result.total(WorkerStats::pops) + result.total(WorkerStats::steals));
      if (!options.overflowPolicy().rescans()) {
        assertThat(result.total(WorkerStats::scanned)).isEqualTo(all.length);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("presets")
  void everyPresetIsExact(Preset preset) {
    markInEveryWay(like(preset.name(), 3));
    markInEveryWay(like(preset.name(), 5).withSimulation(2));
  }

  @ParameterizedTest
  @MethodSource("smallPolicies")
  void everyPolicyIsExactWhenSmall(String policy) {
    MarkerOptions options = like("hotspot", 3).withOverflow(policy);
    markInEveryWay(options.withDeque("private:capacity=6").withSteal("none"));
    markInEveryWay(options.withDeque("abp:capacity=6").withSimulation(2));
    MarkerOptions refusing = options.withDeque(new ListKind(0));
    assertThat(mark(TestGraph.array(5000), refusing).completed()).isTrue();
  }

  @ParameterizedTest
  @MethodSource("smallPolicies")
  @Tag("thorough")
  void everyPolicyMixesWithEveryKind(String policy) {
    for (DequeKind kind : DequeKinds.all()) {
      // Deques that take the whole budget leave the array nothing, from which it doubles.
      MarkerOptions options = like("hotspot", 2).withOverflow(policy.replace(":capacity=16", ""));
      MarkResult result = mark(RANDOM, options.withDeque(kind).withStackMemory(4 << 10));
      assertThat(result.completed()).isTrue();
    }
  }

  @ParameterizedTest
  @CsvSource({"blocks:size=3", "global-array", "compress", "private-stack:refill=full"})
  void aPolicyThatDoesNotSteerSuitsTheTunedLoop(String policy) {
    MarkerOptions options = MarkerOptions.defaults().withThreads(3).withOverflow(policy);
    MarkResult result = mark(RANDOM, options.withDeque("abp:capacity=6"));
    assertThat(result.completed()).isTrue();
    assertThat(result.total(WorkerStats::overflows)).isPositive();
  }

  @ParameterizedTest
  @MethodSource("presets")
  void aBudgetEitherHoldsAllMemoryOrEndsTheSearchRun(Preset preset) {
    TestGraph graph = TestGraph.random(40_000, 1);
    MarkerOptions options = like(preset.name(), 1);
    List<Boolean> completed = new ArrayList<>();
    long least = preset.name().equals("mmtk") ? 66_000 : 17_000;
    for (long budget : new long[] {least, 1 << 20}) {
      MarkResult result =
          mark(graph, options.withStackMemory(budget).withOverflow(preset.overflowWithinBudget()));
      assertThat(result.peakStackBytes() + result.peakOverflowBytes()).isLessThanOrEqualTo(budget);
      completed.add(result.completed());
    }
    assertThat(completed).containsExactly(false, true);
    assertThat(mark(graph, options.withStackMemory(least)).completed()).isTrue();
  }

  /** 2,000 pushes in a row, by one worker. A block counts 16 bytes more than its entries. */
  @ParameterizedTest
  @CsvSource({
    "go, 6, 4048, 12240", // 506 stay, and each refusal frees 253
    "v8, 31, 512, 16896", // 31 segments, and the one being scanned
    "mmtk, 0, 32768, 65568", // one packet queued, and one being scanned
    "boehm, 0, 16384, 32768",
    "ocaml, 0, 32768, 0",
    "g1-concurrent, 0, 1048576, 0"
  })
  void countsPrivateBuffersAndLists(String preset, long refusals, long stack, long beyond) {
    MarkResult result = mark(TestGraph.array(2000), like(preset, 1));
    assertThat(result.total(WorkerStats::overflows)).isEqualTo(refusals);
    assertThat(result.peakStackBytes()).isEqualTo(stack);
    assertThat(result.peakOverflowBytes()).isEqualTo(beyond);
  }

  /** Object n of a binary tree has the children 2n + 1 and 2n + 2. */
  @ParameterizedTest
  @CsvSource({
    "go, 0 2 6 5 1 4 3",
    "v8, 0 2 1 4 3 6 5",
    "mmtk, 0 1 2 3 4 5 6",
    "g1-concurrent, 0 1 2 3 4 5 6",
    "hotspot, 0 2 6 5 1 4 3"
  })
  void scansInTheCollectorsOrder(String preset, String order) {
    List<String> scanned = new ArrayList<>();
    TestGraph tree =
        new TestGraph(7, id -> id < 3 ? new int[] {2 * id + 1, 2 * id + 2} : new int[0]) {
          @Override
          public int slotCount(long object) {
            scanned.add(String.valueOf(id(object)));
            return super.slotCount(object);
          }
        };
    mark(tree, like(preset, 1));
    assertThat(String.join(" ", scanned)).isEqualTo(order);
  }

  @Test
  void theFingerPushesOnlyWhatItHasPassed() {
    assertThat(mark(TestGraph.array(2000), like("g1-concurrent", 1)).total(WorkerStats::pushes))
        .isZero();
    MarkerOptions small =
        like("g1-concurrent", 1)
            .withDeque("abp-cyclic:capacity=100")
            .withOverflow("finger:size=9,capacity=100");
    assertThat(mark(RANDOM, small).restarts()).isPositive();
  }

  @Test
  void boehmsArrayFillsByTrafficAndThenRescans() {
    MarkerOptions options = like("boehm", 4).withSimulation(1);
    MarkResult result = mark(RANDOM, options.withOverflow("global-array:capacity=16"));
    assertThat(result.restarts()).isPositive();
    assertThat(result.peakOverflowBytes()).isEqualTo(128L << result.restarts());
    assertThat(mark(RANDOM, options.withOverflow("global-array:capacity=1M")).restarts()).isZero();
  }

  @Test
  void compressedEntriesTakeLessThanAStack() {
    MarkerOptions options = like("ocaml", 1).withDeque("private:capacity=64");
    long stack =
        mark(TestGraph.array(2000), options.withOverflow("private-stack")).peakOverflowBytes();
    assertThat(mark(TestGraph.array(2000), options).peakOverflowBytes()).isBetween(1L, stack / 3);
  }

  /** A tree never fills a buffer, so only early sharing can spread it. */
  @Test
  void goSharesEarly() {
    TestGraph tree =
        new TestGraph(30_001, id -> id < 15_000 ? new int[] {2 * id + 1, 2 * id + 2} : new int[0]);
    MarkerOptions go = like("go", 4).withSimulation(1);
    MarkResult result = mark(tree, go);
    assertThat(result.workers()).allMatch(worker -> worker.scanned() > 3000);
    assertThat(result.total(WorkerStats::emptySteals)).isZero();
    assertThat(mark(tree, go.withOverflow("blocks")).workers().get(0).scanned()).isEqualTo(30_001);
  }

  /**
   * JDK-8280396. The objects that overflow lead to nothing new, so thieves get none of the work.
   */
  @Test
  void hotspotOf2021LeavesOverflowedEntriesToOneWorker() {
    TestGraph fan =
        new TestGraph(
            2001, id -> id == 0 ? IntStream.rangeClosed(1, 2000).toArray() : new int[200]);
    double[] speedups =
        Stream.of("hotspot-2021", "hotspot")
            .mapToDouble(preset -> (double) steps(fan, preset, 1) / steps(fan, preset, 8))
            .toArray();
    assertThat(speedups[0]).isLessThan(2);
    assertThat(speedups[1]).isGreaterThan(2 * speedups[0]);
  }

  private static long steps(TestGraph graph, String preset, int threads) {
    MarkerOptions options = like(preset, threads).withDeque("abp-cyclic:capacity=128");
    return mark(graph, options.withSimulation(1).withSeed(7)).elapsed();
  }

  @Test
  void saysWhatCannotWork() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Marker(RANDOM, like("go", 1).withLoop(Loop.TUNED)))
        .withMessageContaining("needs the plain loop");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Marker(RANDOM, like("go", 2).withStackMemory(8000)))
        .withMessageContaining("need 8096 bytes");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> like("zgc", 1))
        .withMessageContaining("hotspot-2021");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> OverflowPolicy.named("blocks:list=ring"))
        .withMessageContaining("lock-free or locked");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> OverflowPolicy.named("rescan:size=1"))
        .withMessageContaining("it takes none");
  }

  @Test
  void aGlobalArrayThatTheDequesLeaveNoRoomCausesNoRestart() {
    MarkerOptions options =
        MarkerOptions.defaults().withThreads(2).withSimulation(1).withLoop(Loop.PLAIN);
    try (Marker marker =
        new Marker(
            TestGraph.array(5000), options.withStackMemory(1 << 20).withOverflow("global-array"))) {
      assertThat(marker.mark(TestGraph.roots(0)).restarts()).isZero();
    }
  }

  @Test
  void theFingerCrossesTheGapsOfASparseSpace() {
    TestGraph graph =
        new TestGraph(3000, id -> new int[] {(7 * id + 1) % 3000, id / 2}) {
          @Override
          public Space space() {
            return new Space(START - (1L << 40), 1L << 46, 8, SIZE);
          }
        };
    MarkerOptions options = MarkerOptions.defaults().withThreads(2).withPreset("g1-concurrent");
    try (Marker marker = new Marker(graph, options)) {
      marker.mark(TestGraph.roots(2000));
      assertThat(TestGraph.marked(marker)).isEqualTo(graph.reachable(2000));
    }
  }
}
