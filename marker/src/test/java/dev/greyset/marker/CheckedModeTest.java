package dev.greyset.marker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CheckedModeTest {
  private static final MarkerOptions CHECKED = MarkerOptions.defaults().withChecks(true);
  private static final long SECOND = TestGraph.reference(1);
  private static final int OBJECTS = 50_000;

  /** Far apart, so that they are scanned in batches. */
  private static int[] scattered(int id) {
    return new SplittableRandom(id).ints(6, 0, OBJECTS).toArray();
  }

  /** A list of four, except that the second object's slot and every size are as given. */
  private static TestGraph faulty(long slot, long size) {
    return new TestGraph(4, id -> new int[] {id < 3 ? id + 1 : TestGraph.NULL}) {
      @Override
      public long slot(long object, int index) {
        return object == SECOND ? slot : super.slot(object, index);
      }

      @Override
      public long sizeOf(long object) {
        return size;
      }
    };
  }

  @ParameterizedTest
  @CsvSource({
    "49, 24, is misaligned",
    "4096, 24, lies outside the space",
    "48, 8, below the space's smallest",
    "48, 80, runs past the end",
    "40, 24, is marked too"
  })
  void namesTheBrokenPromise(long slot, long size, String problem) {
    try (Marker marker = new Marker(faulty(TestGraph.START + slot, size), CHECKED)) {
      assertThatIllegalStateException()
          .isThrownBy(() -> marker.mark(TestGraph.roots(0)))
          .withMessageStartingWith("object 0x")
          .withMessageContaining(problem);
    }
  }

  @Test
  void acceptsASoundModelButNotAStrayRoot() {
    try (Marker marker = new Marker(TestGraph.random(5000, 6), CHECKED)) {
      assertThat(marker.mark(TestGraph.roots(0, TestGraph.NULL)).completed()).isTrue();
      assertThatIllegalStateException()
          .isThrownBy(() -> marker.mark(Roots.of(8)))
          .withMessage("root 0x8 lies outside the space");
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void reportsABlockThatDiffersFromTheSlots(boolean compressed) {
    TestGraph graph =
        new TestGraph(OBJECTS, CheckedModeTest::scattered) {
          @Override
          public void copyBlock(long object, int first, int slotCount, long[] into, int at) {
            super.copyBlock(object, first, slotCount, into, at);
            into[at + 5] = 0;
          }
        };
    try (Marker marker = new Marker(compressed ? Compressed.of(graph) : graph, CHECKED)) {
      assertThatIllegalStateException()
          .isThrownBy(() -> marker.mark(TestGraph.roots(0)))
          .withMessageContaining("in slot 5, but 0x");
    }
  }

  @Test
  void acceptsASlotThatChangesBetweenItsTwoReads() {
    TestGraph graph =
        new TestGraph(OBJECTS, CheckedModeTest::scattered) {
          @Override
          public void copyBlock(long object, int first, int slotCount, long[] into, int at) {
            super.copyBlock(object, first, slotCount, into, at);
            slotsOf(id(object)).set(5, NULL);
          }
        };
    try (Marker marker = new Marker(graph, CHECKED.withThreads(1))) {
      marker.mark(TestGraph.roots(0));
      assertThat(TestGraph.marked(marker)).isEqualTo(graph.reachable(0));
      assertThat(TestGraph.marked(marker).stream())
          .anyMatch(id -> graph.slotsOf(id).get(5) == TestGraph.NULL);
    }
  }

  @Test
  void acceptsASlotThatNeverStopsChanging() {
    TestGraph graph =
        new TestGraph(OBJECTS, CheckedModeTest::scattered) {
          @Override
          public long slot(long object, int index) {
            return reference(slotsOf(id(object)).updateAndGet(index, id -> (id + 1) % OBJECTS));
          }
        };
    try (Marker marker = new Marker(graph, CHECKED)) {
      assertThat(marker.mark(TestGraph.roots(0)).completed()).isTrue();
    }
  }

  @Test
  void reportsTwoReferencesThatShareAMark() {
    try (Marker marker = new Marker(TestGraph.array(2), CHECKED.withThreads(1))) {
      assertThatIllegalStateException()
          .isThrownBy(() -> marker.mark(Roots.of(SECOND, SECOND - 8)))
          .withMessageContaining("shares its mark");
    }
  }
}
