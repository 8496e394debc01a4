package dev.greyset.marker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.greyset.deques.internal.memory.NativeMemory;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.LongConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Failure, cancellation, closing, and other people's threads. */
class LifecycleTest {
  private static final TestGraph GRAPH = TestGraph.random(20_000, 1);
  private static final MarkerOptions FOUR = MarkerOptions.defaults().withThreads(4);

  @ParameterizedTest
  @EnumSource(Loop.class)
  void anExceptionInAnotherWorkerReachesTheCaller(Loop loop) {
    RuntimeException failure = new ArithmeticException("from a worker");
    AtomicBoolean thrown = new AtomicBoolean();
    AtomicInteger visits = new AtomicInteger();
    Visitor visitor =
        (worker, object) -> {
          if (worker != 0 && thrown.compareAndSet(false, true)) {
            throw failure;
          } else if (worker == 0 && visits.incrementAndGet() == 10_000) {
            Waits.until(thrown::get);
          }
        };
    try (Marker marker = new Marker(GRAPH, FOUR.withLoop(loop).withVisitor(visitor))) {
      assertThatThrownBy(() -> marker.mark(TestGraph.roots(0))).isSameAs(failure);
      assertThat(marker.markMore(Roots.of()).outcome()).isEqualTo(Outcome.CANCELLED);
      assertThat(marker.mark(TestGraph.roots(0)).completed()).isTrue();
      assertThat(TestGraph.marked(marker)).isEqualTo(GRAPH.reachable(0));
    }
  }

  @Test
  void rootsThatThrowAbandonTheCycle() {
    try (Marker marker = new Marker(GRAPH, FOUR)) {
      assertThatThrownBy(
              () ->
                  marker.mark(
                      sink -> {
                        throw new ArithmeticException();
                      }))
          .isInstanceOf(ArithmeticException.class);
      assertThat(marker.markMore(Roots.of()).completed()).isFalse();
    }
  }

  @Test
  void cancellingStopsTheCycleAndSparesTheNext() {
    AtomicReference<Marker> toCancel = new AtomicReference<>();
    Visitor visitor =
        (worker, object) -> Optional.ofNullable(toCancel.getAndSet(null)).ifPresent(Marker::cancel);
    try (Marker marker = new Marker(GRAPH, FOUR.withVisitor(visitor))) {
      toCancel.set(marker);
      assertThat(marker.mark(TestGraph.roots(0)).outcome()).isEqualTo(Outcome.CANCELLED);
      assertThat(marker.markedObjects()).isLessThan(10_000);
      assertThat(marker.advance(1).outcome()).isEqualTo(Outcome.CANCELLED);
      assertThat(marker.mark(TestGraph.roots(0)).completed()).isTrue();
    }
  }

  @Test
  void closingFreesEverythingAndRefusesFurtherUse() {
    long before = NativeMemory.liveBytes();
    Marker marker =
        new Marker(
            GRAPH, FOUR.withStackMemory(8192).withOverflow("private-stack").withLoop(Loop.PLAIN));
    BarrierBuffer buffer = marker.newBarrierBuffer();
    assertThat(marker.mark(TestGraph.roots(0)).peakOverflowBytes()).isPositive();
    marker.close();
    marker.close();
    marker.cancel();
    assertThat(NativeMemory.liveBytes()).isEqualTo(before);
    assertThatIllegalStateException().isThrownBy(() -> marker.mark(Roots.of()));
    assertThatIllegalStateException().isThrownBy(() -> marker.isMarked(TestGraph.START));
    assertThatIllegalStateException().isThrownBy(marker::markedObjects);
    assertThatIllegalStateException().isThrownBy(() -> buffer.overwriting(TestGraph.START));
  }

  @Test
  void aRefusedOptionLeaksNothing() {
    long before = NativeMemory.liveBytes();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Marker(GRAPH, FOUR.withStackMemory(1)));
    assertThat(NativeMemory.liveBytes()).isEqualTo(before);
  }

  @Test
  void closingFromAnotherThreadWaitsForTheRound() throws Exception {
    AtomicBoolean inside = new AtomicBoolean();
    Thread closer = Thread.currentThread();
    AtomicBoolean closing = new AtomicBoolean();
    Visitor visitor =
        (worker, object) -> {
          if (!inside.getAndSet(true)) {
            Waits.until(() -> closing.get() && closer.getState() == Thread.State.WAITING);
          }
        };
    Marker marker = new Marker(GRAPH, FOUR.withVisitor(visitor));
    Future<MarkResult> round = CompletableFuture.supplyAsync(() -> marker.mark(TestGraph.roots(0)));
    Waits.until(inside::get);
    assertThatIllegalStateException()
        .isThrownBy(() -> marker.mark(Roots.of()))
        .withMessageContaining("in use");
    closing.set(true);
    marker.close();
    assertThat(round.get().outcome()).isEqualTo(Outcome.CANCELLED);
  }

  @Test
  void aCallbackCannotCloseOrReenterItsMarker() {
    AtomicReference<Runnable> misuse = new AtomicReference<>();
    try (Marker marker =
        new Marker(GRAPH, FOUR.withVisitor((worker, object) -> misuse.get().run()))) {
      misuse.set(marker::close);
      assertThatIllegalStateException()
          .isThrownBy(() -> marker.mark(TestGraph.roots(0)))
          .withMessageContaining("own callback");
      misuse.set(() -> marker.mark(Roots.of()));
      assertThatIllegalStateException()
          .isThrownBy(() -> marker.mark(TestGraph.roots(0)))
          .withMessageContaining("in use");
    }
  }

  @Test
  void finishesOnAnyExecutor() {
    ExecutorService pool = Executors.newFixedThreadPool(2);
    AtomicInteger tasks = new AtomicInteger();
    for (Executor executor : List.<Executor>of(pool, Runnable::run, dropped -> {})) {
      tasks.set(0);
      Executor counting =
          task -> {
            tasks.incrementAndGet();
            executor.execute(task);
          };
      try (Marker marker = new Marker(GRAPH, FOUR.withExecutor(counting))) {
        marker.begin(TestGraph.roots(0));
        marker.advance(5000);
        assertThat(marker.markMore(Roots.of()).completed()).isTrue();
        assertThat(TestGraph.marked(marker)).isEqualTo(GRAPH.reachable(0));
        assertThat(tasks).hasPositiveValue();
      }
    }
    pool.shutdown();
    try (Marker marker = new Marker(GRAPH, FOUR.withExecutor(pool))) {
      assertThatThrownBy(() -> marker.mark(TestGraph.roots(0)))
          .isInstanceOf(RejectedExecutionException.class);
    }
  }

  @Test
  void anInterruptNeitherStopsMarkingNorIsLost() {
    try (Marker marker = new Marker(GRAPH, FOUR)) {
      Thread.currentThread().interrupt();
      assertThat(marker.mark(TestGraph.roots(0)).completed()).isTrue();
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  @Test
  void aRejectedWorkerIsCalledAgainInTheNextCycle() {
    AtomicInteger tasks = new AtomicInteger();
    Executor rejectsOnce =
        task -> {
          if (tasks.incrementAndGet() == 1) {
            throw new RejectedExecutionException();
          }
          task.run();
        };
    try (Marker marker = new Marker(GRAPH, FOUR.withThreads(2).withExecutor(rejectsOnce))) {
      assertThatThrownBy(() -> marker.mark(TestGraph.roots(0)))
          .isInstanceOf(RejectedExecutionException.class);
      assertThat(marker.mark(TestGraph.roots(0)).workers().get(1).scanned()).isPositive();
    }
  }

  @Test
  void rootsComeFromTheCallingThreadAlone() {
    AtomicReference<LongConsumer> kept = new AtomicReference<>();
    try (Marker marker = new Marker(GRAPH, FOUR)) {
      assertThatThrownBy(
              () ->
                  marker.mark(
                      sink ->
                          CompletableFuture.runAsync(() -> sink.accept(TestGraph.START)).join()))
          .hasCauseInstanceOf(IllegalStateException.class);
      marker.mark(kept::set);
      assertThatIllegalStateException().isThrownBy(() -> kept.get().accept(TestGraph.START));
    }
  }

  @Test
  void reportsWhatTheDequeKindChoseForItself() {
    MarkerOptions options = MarkerOptions.defaults().withThreads(1);
    try (Marker dynamic = new Marker(TestGraph.list(1), options);
        Marker fixed = new Marker(TestGraph.list(1), options.withDeque("abp"))) {
      assertThat(dynamic.chosenDequeOptions()).isEqualTo("node=64,group=4");
      assertThat(fixed.chosenDequeOptions()).isEmpty();
    }
  }
}
