package dev.greyset.marker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.greyset.deques.internal.memory.NativeMemory;
import java.util.BitSet;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Compressed slots at the edges of their 32 bits. {@link BatchTest} has those of the buffers. */
class CompressedModelTest {
  private static final MarkerOptions ONE = MarkerOptions.defaults().withThreads(1);

  /** An odd number of 8-byte units: 150,003. */
  private static final int OBJECTS = 50_001;

  private static final TestGraph GRAPH = TestGraph.random(OBJECTS, 11);

  private static Compressed compressed(long firstNumber, int shift, long nullNumber) {
    return new Compressed(GRAPH, TestGraph.START - (firstNumber << shift), shift, (int) nullNumber);
  }

  @ParameterizedTest
  @CsvSource({
    "1, 3, 0",
    "1, 0, 0",
    "1, 2, 0",
    "0, 3, 150003", // null just behind the space
    "0, 3, 150004",
    "0, 3, 2147483648",
    "0, 3, 4294967295",
    "2147400000, 3, 0", // the numbers cross the sign bit
    "4294817293, 3, 0", // the space ends with the last number
    "4294817293, 3, 4294817292"
  })
  @Tag("thorough")
  void marksTheReachableSetWithEveryKindOfMarks(long firstNumber, int shift, long nullNumber) {
    MarkState own =
        new BitMarks(
            new BitSet(),
            TestGraph.START,
            TestGraph.SIZE,
            object ->
                assertThat(object - TestGraph.START)
                    .isBetween(0L, (OBJECTS - 1L) * TestGraph.SIZE));
    for (MarkerOptions options :
        new MarkerOptions[] {
          ONE,
          ONE.withThreads(4),
          ONE.withExactlyOnce(true),
          ONE.withChecks(true),
          ONE.withMarkState(own)
        }) {
      try (Marker marker = new Marker(compressed(firstNumber, shift, nullNumber), options)) {
        marker.mark(TestGraph.roots(0));
        assertThat(TestGraph.marked(marker)).isEqualTo(GRAPH.reachable(0));
      }
    }
  }

  @Test
  void aVisitorSeesEachObjectOnce() {
    AtomicIntegerArray visits = new AtomicIntegerArray(OBJECTS);
    Visitor visitor = (worker, object) -> visits.incrementAndGet(TestGraph.id(object));
    try (Marker marker =
        new Marker(Compressed.of(GRAPH), ONE.withThreads(4).withVisitor(visitor))) {
      marker.mark(TestGraph.roots(0));
    }
    BitSet reachable = GRAPH.reachable(0);
    for (int id = 0; id < OBJECTS; id++) {
      assertThat(visits.get(id)).isEqualTo(reachable.get(id) ? 1 : 0);
    }
  }

  /** Objects a MiB apart from 0 on, each of which refers to the next two and to null. */
  private record Sparse(long bytes) implements ObjectModel {
    private static final int SIZE = 1 << 20;

    @Override
    public Space space() {
      return new Space(0, bytes, 1, SIZE);
    }

    @Override
    public int slotCount(long object) {
      return 3;
    }

    @Override
    public long slot(long object, int index) {
      return index == 0 ? -1 : 2 * object + (long) index * SIZE;
    }

    @Override
    public long sizeOf(long object) {
      return SIZE;
    }
  }

  @Test
  void aSpaceMayUseAllNumbersButOne() {
    ObjectModel model = new Compressed(new Sparse((1L << 32) - 1), 0, 0, -1);
    MarkState own =
        new BitMarks(
            new BitSet(), 0, Sparse.SIZE, object -> assertThat(object % Sparse.SIZE).isZero());
    for (MarkerOptions options : new MarkerOptions[] {ONE, ONE.withMarkState(own)}) {
      try (Marker marker = new Marker(model, options)) {
        marker.mark(Roots.of(0));
        assertThat(LongStream.range(0, 4096).map(i -> i * Sparse.SIZE)).allMatch(marker::isMarked);
        assertThat(marker.markedObjects()).isEqualTo(4096);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "8, -1, does not suit an alignment of 8",
    "16, 4, does not suit an alignment of 8",
    "4, 3, cannot express", // objects would lie between the numbers
    "-8, 3, cannot express", // the base lies in the space
    "34358538352, 3, cannot express", // one unit too far
    "-9223372036854775808, 0, cannot express"
  })
  void refusesACompressionThatDoesNotFitTheSpace(long belowStart, int shift, String problem) {
    ObjectModel model = new Compressed(GRAPH, TestGraph.START - belowStart, shift, 0);
    long before = NativeMemory.liveBytes();
    for (MarkerOptions options : new MarkerOptions[] {ONE, ONE.withChecks(true)}) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> new Marker(model, options))
          .withMessageContaining(problem);
    }
    assertThat(NativeMemory.liveBytes()).isEqualTo(before);
  }

  @Test
  void refusesASpaceThatLeavesNoNumberForNull() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Marker(new Compressed(new Sparse(1L << 32), 0, 0, 0), ONE))
        .withMessageContaining("cannot express null");
  }
}
