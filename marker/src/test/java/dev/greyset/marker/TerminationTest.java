package dev.greyset.marker;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Holds a worker where it has the last of the work and no deque shows it. */
class TerminationTest {
  private static final int LENGTH = 5000;

  /** Object 0 leads to two lists. Worker 0 follows the first, and the second is there to steal. */
  private static TestGraph fork(Loop loop) {
    int[] heads = loop == Loop.PLAIN ? new int[] {LENGTH + 1, 1} : new int[] {1, LENGTH + 1};
    return new TestGraph(
        2 * LENGTH + 1,
        id -> id == 0 ? heads : new int[] {id % LENGTH == 0 ? TestGraph.NULL : id + 1});
  }

  @ParameterizedTest
  @EnumSource(Loop.class)
  void waitsForAThiefThatHoldsTheLastEntry(Loop loop) {
    Thread caller = Thread.currentThread();
    AtomicBoolean stolen = new AtomicBoolean();
    ListKind kind =
        new ListKind(100) {
          @Override
          void afterSteal() {
            stolen.set(true);
            Waits.until(() -> caller.getState() == Thread.State.WAITING);
          }
        };
    Visitor visitor =
        (worker, object) -> {
          if (TestGraph.id(object) == LENGTH) {
            Waits.until(stolen::get);
          }
        };
    try (Marker marker =
        new Marker(fork(loop), kind.options().withThreads(2).withLoop(loop).withVisitor(visitor))) {
      MarkResult result = marker.mark(TestGraph.roots(0));
      assertThat(marker.markedObjects()).isEqualTo(2 * LENGTH + 1);
      assertThat(result.workers().get(1).steals()).isEqualTo(1);
    }
  }

  /** With a capacity of 1, all but one of the other worker's entries are private or overflowed. */
  @ParameterizedTest
  @CsvSource({
    "TUNED, private-stack",
    "PLAIN, private-stack",
    "PLAIN, locked-list",
    "PLAIN, rescan"
  })
  void waitsForWorkThatNoThiefCanSee(Loop loop, String policy) {
    Thread caller = Thread.currentThread();
    TestGraph graph = TestGraph.random(20_000, 3);
    AtomicInteger[] visits = {new AtomicInteger(), new AtomicInteger()};
    AtomicBoolean released = new AtomicBoolean();
    Visitor visitor =
        (worker, object) -> {
          int count = visits[worker].incrementAndGet();
          if (worker == 1 && count == 100) {
            Waits.until(() -> caller.getState() == Thread.State.WAITING);
            released.set(true);
          } else if (worker == 0 && count % 10 == 0 && visits[1].get() < 100) {
            LockSupport.parkNanos(count > 5000 ? 2_000_000 : 0);
          }
        };
    MarkerOptions options =
        new ListKind(2).options().withThreads(2).withLoop(loop).withOverflow(policy);
    try (Marker marker = new Marker(graph, options.withVisitor(visitor))) {
      assertThat(marker.mark(TestGraph.roots(0)).completed()).isTrue();
      assertThat(TestGraph.marked(marker)).isEqualTo(graph.reachable(0));
      assertThat(released).isTrue();
    }
  }

  /** Rounds so short that workers are still watching the last one when the next begins. */
  @ParameterizedTest
  @EnumSource(Loop.class)
  @Tag("thorough")
  void survivesRoundsInQuickSuccession(Loop loop) {
    TestGraph graph = TestGraph.random(3000, 4);
    long reachable = graph.reachable(0).cardinality();
    try (Marker marker =
        new Marker(graph, MarkerOptions.defaults().withThreads(8).withLoop(loop))) {
      for (int cycle = 0; cycle < 3000; cycle++) {
        marker.begin(TestGraph.roots(0));
        marker.advance(1 + cycle);
        assertThat(marker.markMore(Roots.of()).completed()).isTrue();
        assertThat(marker.markedObjects()).isEqualTo(reachable);
      }
    }
  }
}
