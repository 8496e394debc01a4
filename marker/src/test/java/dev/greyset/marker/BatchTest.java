package dev.greyset.marker;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The tuned loop's batches, at the edges of their blocks, chunks and buffers. */
@ParameterizedClass
@ValueSource(booleans = {false, true})
class BatchTest {
  private static final MarkerOptions ONE = MarkerOptions.defaults().withThreads(1);
  private static final int[] EDGES = {
    0, 1, 7, 8, 9, 15, 16, 17, 63, 64, 65, 2047, 2048, 2049, 4097
  };

  @Parameter boolean compressed;

  /**
   * A tree, so that losing any slot loses an object, and scattered, so that it is scanned in
   * batches. The last object is dead, and fills what a block has beyond the slots.
   */
  private TestGraph tree(int live, IntUnaryOperator children) {
    int[] place = IntStream.range(0, live).toArray();
    SplittableRandom random = new SplittableRandom(live);
    for (int i = live - 1; i > 1; i--) {
      int other = random.nextInt(1, i + 1);
      int moved = place[i];
      place[i] = place[other];
      place[other] = moved;
    }
    int[][] slots = new int[live + 1][0];
    for (int parent = 0, next = 1; next < live; parent++) {
      int end = Math.min(live, next + children.applyAsInt(parent));
      slots[place[parent]] = Arrays.copyOfRange(place, next, end);
      next = end;
    }
    return new TestGraph(live + 1, id -> slots[id]) {
      @Override
      public void copyBlock(long object, int first, int slotCount, long[] into, int at) {
        assertThat(first).isBetween(0, Math.max(0, slotCount - 1));
        assertThat(compressed || first % 8 == 0).as("a wide block is aligned").isTrue();
        Arrays.fill(into, at, at + 8, reference(live));
        super.copyBlock(object, first, slotCount, into, at);
      }
    };
  }

  private ObjectModel inForm(TestGraph graph) {
    return compressed ? Compressed.of(graph) : graph;
  }

  private MarkResult assertMarksAllButTheLast(TestGraph tree, int live) {
    try (Marker marker = new Marker(inForm(tree), ONE)) {
      MarkResult result = marker.mark(TestGraph.roots(0));
      assertThat(marker.markedObjects()).isEqualTo(live);
      assertThat(marker.isMarked(TestGraph.reference(live))).isFalse();
      return result;
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 7, 8, 9, 15, 16, 17, 100, 2047, 2048})
  void objectsOfOneSizeAreEachScannedOnce(int slots) {
    int live = 1 + 600 + 600 * Math.min(slots, 300);
    MarkResult result = assertMarksAllButTheLast(tree(live, id -> id == 0 ? 600 : slots), live);
    assertThat(result.total(WorkerStats::scanned)).isEqualTo(live);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void objectsAndArraysOfMixedSizesShareBatches(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    IntUnaryOperator sizes = id -> id == 0 ? 5000 : EDGES[random.nextInt(EDGES.length)];
    assertMarksAllButTheLast(tree(300_000, sizes), 300_000);
  }

  @Test
  void anIncrementHoldsItsBoundWhereAnArrayEndsABatch() {
    TestGraph tree = tree(50_000, id -> id % 3 == 0 ? 2100 : 9);
    try (Marker marker = new Marker(inForm(tree), ONE)) {
      marker.begin(TestGraph.roots(0));
      MarkResult result = marker.advance(3);
      for (long scanned = 3; !result.completed(); scanned += 3) {
        assertThat(result.total(WorkerStats::scanned)).isEqualTo(scanned);
        result = marker.advance(3);
      }
      assertThat(marker.markedObjects()).isEqualTo(50_000);
    }
  }

  /** Objects of two blocks fill the targets to the last, which leaves none for a larger one. */
  @Test
  void aLargeObjectWaitsWhenItsBatchIsFull() {
    int live = 60_000;
    IntUnaryOperator sizes = id -> id == 0 ? 2048 : id % 300 == 0 ? 40 : 16;
    MarkResult result = assertMarksAllButTheLast(tree(live, sizes), live);
    assertThat(result.total(WorkerStats::scanned)).isEqualTo(live);
  }

  @Test
  void anObjectThatABatchRefersToTwiceIsScannedOnce() {
    TestGraph graph =
        new TestGraph(
            1501, id -> IntStream.range(0, id == 0 ? 3000 : 0).map(i -> 1 + i / 2).toArray());
    try (Marker marker = new Marker(inForm(graph), ONE)) {
      long chunksAfterTheFirst = 1;
      assertThat(marker.mark(TestGraph.roots(0)).total(WorkerStats::scanned))
          .isEqualTo(1501 + chunksAfterTheFirst);
    }
  }

  /** One-byte objects. The first is an array of the last, and of the null just behind it. */
  private record LastAndNull(long bytes) implements ObjectModel {
    @Override
    public Space space() {
      return new Space(0, bytes, 1, 1);
    }

    @Override
    public int slotCount(long object) {
      return object == 0 ? 3000 : 0;
    }

    @Override
    public long slot(long object, int index) {
      return bytes - index % 2;
    }

    @Override
    public long sizeOf(long object) {
      return 1;
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {4095, 4096, 4097})
  void theSpaceEndsExactlyWhereItSays(int bytes) {
    ObjectModel wide = new LastAndNull(bytes);
    ObjectModel model = compressed ? new Compressed(wide, 0, 0, bytes) : wide;
    MarkState own =
        new BitMarks(new BitSet(), 0, 1, object -> assertThat(object).isIn(0L, bytes - 1L));
    for (MarkerOptions options : List.of(ONE, ONE.withMarkState(own))) {
      try (Marker marker = new Marker(model, options)) {
        marker.mark(Roots.of(0));
        assertThat(marker.isMarked(bytes - 1)).isTrue();
        assertThat(marker.markedObjects()).isEqualTo(2);
      }
    }
  }

  @Test
  void aShortBatchIgnoresWhatALongerOneLeftBehind() {
    int[][] arrays = {IntStream.range(2, 2050).toArray(), IntStream.range(2050, 3080).toArray()};
    TestGraph graph = new TestGraph(3080, id -> id < 2 ? arrays[id] : new int[0]);
    try (Marker marker = new Marker(inForm(graph), ONE)) {
      marker.mark(TestGraph.roots(0));
      marker.mark(TestGraph.roots(1));
      assertThat(TestGraph.marked(marker)).isEqualTo(graph.reachable(1));
    }
  }
}
