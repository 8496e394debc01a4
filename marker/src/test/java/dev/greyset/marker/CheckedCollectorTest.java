package dev.greyset.marker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.BitSet;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The checked mode on a collector's counts, marks and barriers. */
class CheckedCollectorTest {
  private static final MarkerOptions CHECKED = MarkerOptions.defaults().withChecks(true);
  private static final long SECOND = TestGraph.reference(1);

  @ParameterizedTest
  @EnumSource
  void namesAnObjectWithANegativeSlotCount(Loop loop) {
    TestGraph graph =
        new TestGraph(3, id -> new int[] {1, 2}) {
          @Override
          public int slotCount(long object) {
            return object == SECOND ? -3 : 2;
          }
        };
    try (Marker marker = new Marker(graph, CHECKED.withLoop(loop))) {
      assertThatIllegalStateException()
          .isThrownBy(() -> marker.mark(TestGraph.roots(0)))
          .withMessageStartingWith("object 0x%x has -3 slots", SECOND);
    }
  }

  @ParameterizedTest
  @CsvSource({"1, passed over it", "3, is not marked"})
  void reportsAWrongNextMarked(int wrongAbout, String problem) {
    BitSet swept = new BitSet();
    swept.set(0, 3);
    swept.flip(wrongAbout);
    MarkState state =
        new BitMarks(new BitSet(), TestGraph.START, TestGraph.SIZE) {
          @Override
          public synchronized long nextMarked(long from, long to) {
            return new BitMarks(swept, TestGraph.START, TestGraph.SIZE).nextMarked(from, to);
          }
        };
    TestGraph graph = new TestGraph(4, id -> new int[] {1, 2});
    try (Marker marker = new Marker(graph, CHECKED.withMarkState(state))) {
      assertThatIllegalStateException()
          .isThrownBy(() -> marker.mark(TestGraph.roots(0)))
          .withMessageStartingWith("object 0x%x ", TestGraph.reference(wrongAbout))
          .withMessageContaining(problem);
    }
  }

  @Test
  void acceptsSoundMarksThatTheSweepItselfClears() {
    BitSet bits = new BitSet();
    TestGraph graph = TestGraph.random(2000, 3);
    MarkState state = new BitMarks(bits, TestGraph.START, TestGraph.SIZE);
    try (Marker marker = new Marker(graph, CHECKED.withMarkState(state))) {
      marker.mark(TestGraph.roots(0));
      assertThat(bits).isEqualTo(graph.reachable(0));
      marker.forEachMarked(object -> bits.clear(TestGraph.id(object)));
      assertThat(marker.markedObjects()).isZero();
    }
  }

  /** Completes a round while the only reference to the second object lies in a buffer. */
  private static BarrierBuffer hideTheSecond(Marker marker, TestGraph list) {
    BarrierBuffer buffer = marker.newBarrierBuffer();
    marker.begin(TestGraph.roots(0));
    buffer.overwriting(SECOND);
    list.slotsOf(0).set(0, TestGraph.NULL);
    marker.markMore(Roots.of()).requireCompleted();
    return buffer;
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void refusesToSweepAfterALogThatWasFlushedLateOrNever(boolean late) {
    TestGraph list = TestGraph.list(3);
    try (Marker marker = new Marker(list, CHECKED)) {
      BarrierBuffer buffer = hideTheSecond(marker, list);
      if (late) {
        buffer.flush();
      }
      for (ThrowingCallable use :
          List.<ThrowingCallable>of(
              marker::markedObjects,
              () -> marker.isMarked(SECOND),
              () -> marker.mark(Roots.of()))) {
        assertThatIllegalStateException()
            .isThrownBy(use)
            .withMessageContainingAll("0x%x".formatted(SECOND), "flush()");
      }
      marker.mark(TestGraph.roots(0));
      assertThat(marker.markedObjects()).isOne();
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void acceptsAnUnflushedLogIfTheCycleIsThenFinishedOrCancelled(boolean finished) {
    TestGraph list = TestGraph.list(3);
    try (Marker marker = new Marker(list, CHECKED)) {
      BarrierBuffer buffer = hideTheSecond(marker, list);
      if (finished) {
        buffer.flush();
        marker.markMore(Roots.of());
      } else {
        marker.cancel();
      }
      assertThat(marker.markedObjects()).isEqualTo(finished ? 3 : 1);
      assertThat(marker.mark(Roots.of()).completed()).isTrue();
    }
  }
}
