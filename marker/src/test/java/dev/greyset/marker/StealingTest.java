package dev.greyset.marker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.greyset.deques.Steal;
import java.util.ArrayList;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class StealingTest {
  private static final TestGraph GRAPH = TestGraph.random(20_000, 1);
  private static final MarkerOptions EIGHT =
      MarkerOptions.defaults().withThreads(8).withSimulation(1);

  private record Policy(String name, Function<Stealing.Context, Stealing> make)
      implements StealPolicy {
    @Override
    public Stealing create(Stealing.Context context) {
      return make.apply(context);
    }
  }

  /** Draws the given victims. A deque's length is its index. */
  private record Draws(PrimitiveIterator.OfInt victims, int worker, int workers)
      implements Stealing.Context {
    Draws(int... victims) {
      this(IntStream.of(victims).iterator(), 0, 8);
    }

    @Override
    public int randomVictim() {
      return victims.nextInt();
    }

    @Override
    public long estimateSize(int victim) {
      return victim;
    }
  }

  private static MarkResult markExactly(TestGraph graph, MarkerOptions options, int... roots) {
    try (Marker marker = new Marker(graph, options)) {
      MarkResult result = marker.mark(TestGraph.roots(roots));
      assertThat(TestGraph.marked(marker)).isEqualTo(graph.reachable(roots));
      assertThat(result.total(WorkerStats::pushes))
          .isEqualTo(result.total(WorkerStats::pops) + result.total(WorkerStats::steals));
      return result;
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"best-of-two", "random", "last-victim"})
  void everyPolicyMarksExactlyAndKeepsTheCounts(String policy) {
    for (Loop loop : Loop.values()) {
      MarkResult result = markExactly(GRAPH, EIGHT.withLoop(loop).withSteal(policy), 0);
      assertThat(result.total(WorkerStats::steals)).isPositive();
      markExactly(
          GRAPH, MarkerOptions.defaults().withThreads(2).withLoop(loop).withSteal(policy), 0);
    }
  }

  @Test
  void theBuiltInPoliciesChooseAsTheySay() {
    assertThat(StealPolicy.named("random").create(new Draws(2, 5)).victim()).isEqualTo(2);
    assertThat(StealPolicy.named("best-of-two").create(new Draws(2, 5)).victim()).isEqualTo(5);
    Stealing last = StealPolicy.named("last-victim").create(new Draws(2, 5, 5, 1, 3, 4));
    List<Integer> victims = new ArrayList<>();
    for (Steal outcome : List.of(Steal.TAKEN, Steal.EMPTY, Steal.EMPTY)) {
      victims.add(last.victim());
      last.attempted(victims.get(victims.size() - 1), outcome);
    }
    assertThat(victims).containsExactly(5, 5, 4);
  }

  @ParameterizedTest
  @EnumSource(Loop.class)
  void aPolicyMayTakeMoreThanTheLoopWould(Loop loop) {
    int[] attempts = {0};
    Policy greedy =
        new Policy(
            "greedy",
            context ->
                new Stealing() {
                  @Override
                  public int victim() {
                    return context.randomVictim();
                  }

                  @Override
                  public int amount(int victim, int usual) {
                    attempts[0]++;
                    return Integer.MAX_VALUE;
                  }
                });
    MarkResult result = markExactly(GRAPH, EIGHT.withLoop(loop).withSteal(greedy), 0);
    assertThat(result.total(WorkerStats::steals)).isGreaterThan(2L * attempts[0]);
  }

  @Test
  void aVictimThatIsNoOtherWorkerFailsTheCycle() {
    Policy selfish = new Policy("selfish", context -> context::worker);
    assertThatIllegalStateException()
        .isThrownBy(() -> markExactly(GRAPH, EIGHT.withSteal(selfish), 0))
        .withMessageStartingWith("steal policy selfish chose");
  }

  @ParameterizedTest
  @CsvSource({"2048, 1", "2049, 2", "4096, 2", "6145, 4", "14336, 7", "16385, 9"})
  void theTunedLoopScansEachChunkOfAnArrayOnce(int slots, int chunks) {
    MarkResult result = markExactly(TestGraph.array(slots), EIGHT, 0);
    assertThat(result.total(WorkerStats::scanned)).isEqualTo(slots + chunks);
  }

  @Test
  void anArrayOfLeavesSpreadsWithAFewEntries() {
    MarkResult result = markExactly(TestGraph.array(200_000), EIGHT, 0);
    assertThat(result.total(WorkerStats::pushes)).isLessThan(200);
    assertThat(result.workers()).allMatch(worker -> worker.scanned() > 200_000 / 16);
  }

  @Test
  void theTunedLoopSendsNoRootThroughADeque() {
    int[] leaves = IntStream.rangeClosed(1, 100_000).toArray();
    MarkResult result = markExactly(TestGraph.array(100_000), EIGHT.withThreads(1), leaves);
    assertThat(result.total(WorkerStats::pushes)).isZero();
  }
}
