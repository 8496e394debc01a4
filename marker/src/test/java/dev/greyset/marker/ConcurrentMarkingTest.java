package dev.greyset.marker;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.LongConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Two mutator threads move the only references to lists out of holders that marking has yet to scan
 * and into ones that it has scanned: what a snapshot-at-the-beginning barrier is there for.
 */
class ConcurrentMarkingTest {
  private static final int HOLDERS = 20_000;
  private static final int OBJECTS = 3 * HOLDERS;
  private static final int MUTATORS = 2;

  /** The holders form a chain by slot 0. Each has a list of two in slot 1, and a free slot 2. */
  private final TestGraph graph =
      new TestGraph(
          OBJECTS + 1,
          id ->
              id < HOLDERS
                  ? new int[] {
                    id + 1 < HOLDERS ? id + 1 : TestGraph.NULL, id + HOLDERS, TestGraph.NULL
                  }
                  : new int[] {id < 2 * HOLDERS ? id + HOLDERS : TestGraph.NULL});

  private final AtomicInteger moves = new AtomicInteger();

  @ParameterizedTest
  @EnumSource(Loop.class)
  void marksAllThatWasReachableAtTheStart(Loop loop) throws Exception {
    assertThat(missed(loop, true)).isZero();
  }

  @ParameterizedTest
  @EnumSource(Loop.class)
  void missesObjectsWithoutTheBarrier(Loop loop) throws Exception {
    assertThat(missed(loop, false)).isPositive();
  }

  private long missed(Loop loop, boolean barrier) throws Exception {
    AtomicBoolean go = new AtomicBoolean();
    Visitor letMutatorsIn =
        (worker, object) -> {
          if (TestGraph.id(object) == HOLDERS / 2) {
            go.set(true);
            Waits.until(() -> moves.get() >= 100);
          }
        };
    ExecutorService threads = Executors.newFixedThreadPool(MUTATORS);
    try (Marker marker =
        new Marker(
            graph,
            MarkerOptions.defaults().withThreads(3).withLoop(loop).withVisitor(letMutatorsIn))) {
      marker.begin(TestGraph.roots(0));
      List<Future<BarrierBuffer>> mutators = new ArrayList<>();
      for (int i = 0; i < MUTATORS; i++) {
        int first = i;
        BarrierBuffer buffer = marker.newBarrierBuffer();
        mutators.add(
            threads.submit(
                () -> {
                  Waits.until(go::get);
                  mutate(first, barrier ? buffer::overwriting : reference -> {});
                },
                buffer));
      }
      marker.markMore(Roots.of());
      for (Future<BarrierBuffer> mutator : mutators) {
        mutator.get().flush();
      }
      assertThat(marker.markMore(Roots.of()).completed()).isTrue();
      assertThat(graph.reachable(0).cardinality()).isEqualTo(OBJECTS);
      return OBJECTS - marker.markedObjects();
    } finally {
      threads.shutdown();
    }
  }

  private void mutate(int first, LongConsumer barrier) {
    for (int early = first; early < HOLDERS / 2; early += MUTATORS) {
      AtomicIntegerArray late = graph.slotsOf(HOLDERS - 1 - early);
      int list = late.get(1);
      barrier.accept(TestGraph.reference(list));
      late.set(1, TestGraph.NULL);
      graph.slotsOf(early).set(2, list);
      moves.incrementAndGet();
    }
  }

  @Test
  void aNewObjectSurvivesItsCycleAndALogDoesNotOutliveIt() {
    try (Marker marker = new Marker(graph, MarkerOptions.defaults())) {
      BarrierBuffer buffer = marker.newBarrierBuffer();
      marker.begin(Roots.of());
      buffer.allocated(TestGraph.reference(OBJECTS));
      buffer.overwriting(TestGraph.reference(0));
      marker.markMore(Roots.of());
      assertThat(TestGraph.marked(marker).stream()).containsExactly(OBJECTS);
      marker.begin(Roots.of());
      buffer.flush();
      marker.markMore(Roots.of());
      assertThat(marker.markedObjects()).isZero();
    }
  }
}
