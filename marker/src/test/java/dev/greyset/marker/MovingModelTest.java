package dev.greyset.marker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MovingModelTest {
  private static final int OBJECTS = 10_000;

  /** Object i moves to i + OBJECTS, unless i is a multiple of 5. Object 1 is a large array. */
  private static final class Halves extends TestGraph implements MovingModel {
    final AtomicInteger forwards = new AtomicInteger();
    final AtomicReferenceArray<Thread> busy = new AtomicReferenceArray<>(4);

    Halves() {
      super(2 * OBJECTS, id -> targetsOf(id % OBJECTS));
    }

    static int[] targetsOf(int id) {
      SplittableRandom random = new SplittableRandom(id);
      return random.ints(id == 1 ? 5000 : random.nextInt(4), NULL, OBJECTS).toArray();
    }

    static int movedTo(int id) {
      return id == NULL || id % 5 == 0 ? id : id + OBJECTS;
    }

    @Override
    public long forward(int worker, long reference) {
      if (id(reference) >= OBJECTS || !busy.compareAndSet(worker, null, Thread.currentThread())) {
        throw new AssertionError("forwarded twice, or on a worker that is busy");
      }
      forwards.incrementAndGet();
      busy.set(worker, null);
      return reference(movedTo(id(reference)));
    }

    @Override
    public void setSlot(long object, int index, long reference) {
      slotsOf(id(object)).set(index, id(reference));
    }
  }

  private static Roots tasksFor(long[] roots) {
    return Roots.inParallel(
        IntStream.range(0, roots.length)
            .<Roots.Task>mapToObj(i -> tracing -> roots[i] = tracing.trace(roots[i]))
            .toList());
  }

  @ParameterizedTest
  @CsvSource({"PLAIN, false", "TUNED, false", "TUNED, true"})
  void forwardsEachSlotAndRootOnceEvenWhenDequesOverflow(Loop loop, boolean incremental) {
    Halves heap = new Halves();
    BitSet live = heap.reachable(1, 2);
    long[] roots = {TestGraph.reference(1), TestGraph.reference(2), 0};
    MarkerOptions options =
        MarkerOptions.defaults().withThreads(4).withStackMemory(512).withLoop(loop);
    try (Marker marker = new Marker(heap, options)) {
      MarkResult result;
      if (incremental) {
        marker.begin(tasksFor(roots));
        do {
          result = marker.advance(700);
        } while (!result.completed());
      } else {
        result = marker.mark(tasksFor(roots));
      }
      assertThat(result.total(WorkerStats::overflows)).isPositive();
      assertThat(TestGraph.marked(marker).stream().toArray())
          .isEqualTo(live.stream().map(Halves::movedTo).sorted().toArray());
    }
    assertThat(roots)
        .containsExactly(TestGraph.reference(OBJECTS + 1), TestGraph.reference(OBJECTS + 2), 0);
    int references = 2;
    for (int id : live.stream().toArray()) {
      int[] targets = Halves.targetsOf(id);
      AtomicIntegerArray slots = heap.slotsOf(Halves.movedTo(id));
      assertThat(IntStream.range(0, targets.length).map(slots::get).toArray())
          .isEqualTo(IntStream.of(targets).map(Halves::movedTo).toArray());
      references += (int) IntStream.of(targets).filter(t -> t != TestGraph.NULL).count();
    }
    assertThat(heap.forwards).hasValue(references);
  }

  @ParameterizedTest
  @ValueSource(strings = {"rescan", "fail", "finger", "blocks:full= fail"})
  void refusesAPolicyThatCouldRepeatOrOmitASlot(String policy) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Marker(new Halves(), MarkerOptions.defaults().withOverflow(policy)))
        .withMessageContaining("could forward a MovingModel");
  }

  @Test
  void refusesReferencesThatItCouldNotWriteBack() {
    try (Marker marker = new Marker(new Halves(), MarkerOptions.defaults())) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> marker.mark(TestGraph.roots(1)))
          .withMessageContaining("Roots.inParallel");
      assertThat(marker.mark(Roots.of()).completed()).isTrue();
      assertThatIllegalStateException().isThrownBy(marker::newBarrierBuffer);
      assertThatIllegalStateException().isThrownBy(() -> marker.markEphemerons(sink -> {}));
    }
  }
}
