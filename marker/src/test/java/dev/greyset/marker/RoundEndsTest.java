package dev.greyset.marker;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A round ends, and the marker stays whole, with too little stack or a careless executor. */
class RoundEndsTest {
  private static final TestGraph GRAPH = TestGraph.random(3000, 1);
  private static final MarkerOptions TWO =
      MarkerOptions.defaults().withThreads(2).withLoop(Loop.PLAIN);

  /** On a thread of its own, so that a hang fails the test. */
  private static void onSmallStack(Runnable test) throws Exception {
    FutureTask<?> task = new FutureTask<>(test, null);
    Thread thread = new Thread(null, task, "small-stack", 256 << 10);
    thread.setDaemon(true);
    thread.start();
    task.get(60, TimeUnit.SECONDS);
  }

  /** Tries it with no stack left, and then with a frame more each time, until it returns. */
  @SuppressWarnings("InfiniteRecursion")
  private static void fromTheEndOfTheStack(Runnable action) {
    try {
      fromTheEndOfTheStack(action);
    } catch (StackOverflowError tooDeep) {
      action.run();
    }
  }

  private static MarkResult assertMarks(Marker marker, TestGraph graph) {
    MarkResult result = marker.mark(TestGraph.roots(0));
    assertThat(result.completed()).isTrue();
    assertThat(TestGraph.marked(marker)).isEqualTo(graph.reachable(0));
    return result;
  }

  @Test
  @Tag("thorough")
  void whereverTheCallersStackRunsOut() throws Exception {
    Roots roots = TestGraph.roots(0);
    onSmallStack(
        () -> {
          for (MarkerOptions options : List.of(TWO, TWO.withSimulation(1))) {
            try (Marker marker = new Marker(GRAPH, options)) {
              assertMarks(
                  marker, GRAPH); // So that nothing is left to be linked at the end of the stack.
              marker.markMore(roots);
              marker.begin(roots);
              fromTheEndOfTheStack(() -> marker.markMore(roots));
              fromTheEndOfTheStack(() -> marker.mark(roots));
              assertMarks(marker, GRAPH);
            }
          }
        });
  }

  @Test
  void whereverAHelpersStackRunsOut() throws Exception {
    AtomicInteger tasks = new AtomicInteger();
    Executor deepOnce =
        task -> {
          if (tasks.incrementAndGet() == 2) {
            fromTheEndOfTheStack(task);
          } else {
            task.run();
          }
        };
    onSmallStack(
        () -> {
          try (Marker marker = new Marker(GRAPH, TWO.withExecutor(deepOnce))) {
            while (tasks.get() < 2) {
              try {
                assertMarks(marker, GRAPH);
              } catch (StackOverflowError fromTheHelper) {
                assertThat(tasks).hasValue(2);
              }
            }
            assertThat(assertMarks(marker, GRAPH).workers().get(1).scanned()).isPositive();
          }
        });
  }

  @Test
  void helpersDoNotPileUpOnTheThreadThatCallsThem() throws Exception {
    TestGraph graph = TestGraph.array(30_000);
    AtomicInteger depth = new AtomicInteger();
    AtomicInteger deepest = new AtomicInteger();
    Executor direct =
        task -> {
          deepest.accumulateAndGet(depth.incrementAndGet(), Math::max);
          task.run();
          depth.decrementAndGet();
        };
    onSmallStack(
        () -> {
          try (Marker marker = new Marker(graph, TWO.withThreads(1024).withExecutor(direct))) {
            assertMarks(marker, graph);
          }
        });
    assertThat(deepest).hasValue(2);
  }

  @Test
  void aWorkerWhoseTaskWasDroppedIsCalledAgainInTheNextCycle() {
    AtomicInteger tasks = new AtomicInteger();
    Executor dropsOnce =
        task -> {
          if (tasks.incrementAndGet() > 1) {
            task.run();
          }
        };
    try (Marker marker = new Marker(GRAPH, TWO.withExecutor(dropsOnce))) {
      assertThat(assertMarks(marker, GRAPH).workers().get(1).scanned()).isZero();
      assertThat(assertMarks(marker, GRAPH).workers().get(1).scanned()).isPositive();
    }
  }
}
