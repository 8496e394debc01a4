package dev.greyset.marker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class OverflowTest {
  /** The elements have two slots, since the tuned loop would push no leaf. */
  private static final TestGraph MILLION_SLOTS =
      new TestGraph(
          1_000_001,
          id -> id == 0 ? IntStream.rangeClosed(1, 1_000_000).toArray() : new int[] {id, id});

  static Stream<Arguments> policiesAndLoops() {
    return Stream.of("locked-list", "private-stack", "rescan")
        .flatMap(policy -> Stream.of(Loop.values()).map(loop -> Arguments.of(policy, loop)));
  }

  @ParameterizedTest
  @MethodSource("policiesAndLoops")
  void aMillionSlotsGetThroughATinyDeque(String policy, Loop loop) {
    MarkerOptions options =
        new ListKind(4).options().withThreads(3).withOverflow(policy).withLoop(loop);
    try (Marker marker = new Marker(MILLION_SLOTS, options)) {
      MarkResult result = marker.mark(TestGraph.roots(0));
      assertThat(marker.markedObjects()).isEqualTo(1_000_001);
      assertThat(result.total(WorkerStats::overflows)).isPositive();
      assertThat(result.peakOverflowBytes() == 0).isEqualTo(policy.equals("rescan"));
    }
  }

  @ParameterizedTest
  @MethodSource("policiesAndLoops")
  void finishesWithADequeThatAcceptsNothing(String policy, Loop loop) {
    MarkerOptions options =
        new ListKind(0).options().withThreads(2).withOverflow(policy).withLoop(loop);
    for (TestGraph graph :
        List.of(TestGraph.array(10_000), TestGraph.random(5000, 5), TestGraph.list(5000))) {
      try (Marker marker = new Marker(graph, options)) {
        assertThat(marker.mark(TestGraph.roots(0)).completed()).isTrue();
        assertThat(TestGraph.marked(marker)).isEqualTo(graph.reachable(0));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Loop.class)
  void failNeverPassesAPartialMarkingOffAsComplete(Loop loop) {
    MarkerOptions options =
        new ListKind(4).options().withThreads(1).withOverflow("fail").withLoop(loop);
    try (Marker marker = new Marker(MILLION_SLOTS, options)) {
      MarkResult result = marker.mark(TestGraph.roots(0));
      assertThat(result.outcome()).isEqualTo(Outcome.OVERFLOWED);
      assertThatIllegalStateException().isThrownBy(result::requireCompleted);
      assertThat(result.total(WorkerStats::overflows)).isEqualTo(1);
      assertThat(marker.markMore(Roots.of()).outcome()).isEqualTo(Outcome.OVERFLOWED);
      assertThat(marker.mark(TestGraph.roots(1)).completed()).isTrue();
    }
  }

  /**
   * 100 pushes at capacity 10: a spill of 5 at every fifth push after the tenth, or 90 refusals.
   */
  @ParameterizedTest
  @CsvSource({"locked-list, 18, 720", "private-stack, 90, 720", "rescan, 90, 0"})
  void countsRefusalsAndMemoryExactly(String policy, long overflows, long bytes) {
    MarkerOptions options = new ListKind(10).options().withThreads(1).withLoop(Loop.PLAIN);
    try (Marker marker = new Marker(TestGraph.array(100), options.withOverflow(policy))) {
      for (int cycle = 0; cycle < 2; cycle++) {
        MarkResult result = marker.mark(TestGraph.roots(0));
        assertThat(result.total(WorkerStats::overflows)).isEqualTo(overflows);
        assertThat(result.peakOverflowBytes()).isEqualTo(bytes);
        assertThat(result.lockWaitNanos()).isZero();
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"locked-list", "private-stack"})
  void overflowedEntriesReachOtherWorkers(String policy) {
    MarkerOptions options =
        new ListKind(8).options().withThreads(2).withLoop(Loop.PLAIN).withSimulation(1);
    TestGraph lists =
        new TestGraph(
            101_001,
            id ->
                id == 0
                    ? IntStream.rangeClosed(1, 1000).toArray()
                    : new int[] {id <= 100_000 ? id + 1000 : TestGraph.NULL});
    try (Marker marker = new Marker(lists, options.withOverflow(policy))) {
      assertThat(marker.mark(TestGraph.roots(0)).workers())
          .allMatch(worker -> worker.scanned() > 40_000);
    }
  }

  @Test
  void theDefaultPolicyFollowsTheDequeKind() {
    assertThat(MarkerOptions.defaults().overflowPolicy().name()).isEqualTo("rescan");
    assertThat(new ListKind(1).options().overflowPolicy().name()).isEqualTo("private-stack");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> OverflowPolicy.named("x"))
        .withMessageContaining("locked-list");
  }
}
