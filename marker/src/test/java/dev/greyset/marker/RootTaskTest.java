package dev.greyset.marker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RootTaskTest {
  private static final TestGraph GRAPH = TestGraph.random(5000, 2);
  private static final MarkerOptions FOUR = MarkerOptions.defaults().withThreads(4);

  @ParameterizedTest
  @CsvSource({"PLAIN, false", "TUNED, false", "TUNED, true"})
  void eachTaskRunsOnce(Loop loop, boolean simulated) {
    AtomicInteger runs = new AtomicInteger();
    List<Roots.Task> tasks = new ArrayList<>();
    for (int id : IntStream.range(0, 200).toArray()) {
      tasks.add(
          tracing -> {
            runs.incrementAndGet();
            tracing.trace(TestGraph.reference(id % 2 == 0 ? id : TestGraph.NULL));
          });
    }
    MarkerOptions options = (simulated ? FOUR.withSimulation(1) : FOUR).withLoop(loop);
    try (Marker marker = new Marker(GRAPH, options)) {
      marker.mark(Roots.inParallel(tasks)).requireCompleted();
      assertThat(runs).hasValue(200);
      assertThat(TestGraph.marked(marker))
          .isEqualTo(GRAPH.reachable(IntStream.range(0, 100).map(i -> 2 * i).toArray()));
      marker.begin(Roots.inParallel(tasks));
      assertThat(runs).as("begin has the snapshot's roots when it returns").hasValue(400);
    }
  }

  @Test
  void tasksRunAtOnceOnDifferentWorkers() {
    CountDownLatch arrived = new CountDownLatch(4);
    Set<Integer> met = ConcurrentHashMap.newKeySet();
    Roots.Task meet =
        tracing -> {
          arrived.countDown();
          try {
            if (arrived.await(20, TimeUnit.SECONDS)) {
              met.add(tracing.worker());
            }
          } catch (InterruptedException e) {
            throw new AssertionError(e);
          }
        };
    try (Marker marker = new Marker(GRAPH, FOUR)) {
      marker.mark(Roots.inParallel(List.of(meet, meet, meet, meet)));
    }
    assertThat(met).containsExactlyInAnyOrder(0, 1, 2, 3);
  }

  @Test
  void noTaskStartsAfterACancellation() {
    AtomicInteger runs = new AtomicInteger();
    try (Marker marker = new Marker(GRAPH, FOUR.withThreads(1))) {
      Roots.Task cancel =
          tracing -> {
            runs.incrementAndGet();
            marker.cancel();
          };
      assertThat(marker.mark(Roots.inParallel(List.of(cancel, cancel))).outcome())
          .isEqualTo(Outcome.CANCELLED);
    }
    assertThat(runs).hasValue(1);
  }

  @Test
  void aTaskThatThrowsEndsTheCycleAndNoTaskOutlivesIt() {
    Roots.Task broken =
        tracing -> {
          throw new IllegalStateException("no stack map");
        };
    try (Marker marker = new Marker(GRAPH, FOUR.withThreads(1))) {
      assertThatIllegalStateException()
          .isThrownBy(() -> marker.mark(Roots.inParallel(List.of(broken, broken))))
          .withMessage("no stack map");
      assertThat(marker.mark(TestGraph.roots(0)).completed()).isTrue();
    }
  }
}
