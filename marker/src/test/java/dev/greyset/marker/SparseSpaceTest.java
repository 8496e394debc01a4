package dev.greyset.marker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.greyset.deques.DequeOwner;
import dev.greyset.deques.internal.memory.NativeMemory;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Heaps that use little of their space. */
class SparseSpaceTest {
  private static final Space EVERYWHERE = new Space(0x10000, (1L << 47) - 0x10000, 8, 16);
  private static final MarkerOptions TWO = MarkerOptions.defaults().withThreads(2);

  /** A graph whose objects lie, in order, in chunks all over a space, the last at its very end. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Chunked(TestGraph graph, Space space, long[] addresses) implements ObjectModel {
    static Chunked of(TestGraph graph, int objects, Space space, int chunks) {
      int each = objects / chunks;
      long stride = (space.bytes() / chunks) & -8;
      long[] addresses = new long[objects];
      Arrays.setAll(
          addresses,
          id -> space.start() + id / each * stride + (long) (id % each) * TestGraph.SIZE);
      addresses[objects - 1] = space.start() + space.bytes() - TestGraph.SIZE;
      return new Chunked(graph, space, addresses);
    }

    private int id(long object) {
      return Arrays.binarySearch(addresses, object);
    }

    @Override
    public int slotCount(long object) {
      return graph.slotsOf(id(object)).length();
    }

    @Override
    public long slot(long object, int index) {
      int target = graph.slotsOf(id(object)).get(index);
      return target == TestGraph.NULL ? 0 : addresses[target];
    }

    @Override
    public long sizeOf(long object) {
      return TestGraph.SIZE;
    }

    void assertMarked(Marker marker, int root) {
      LongStream.Builder marked = LongStream.builder();
      marker.forEachMarked(marked);
      long[] expected = graph.reachable(root).stream().mapToLong(id -> addresses[id]).toArray();
      assertThat(marked.build().toArray()).isEqualTo(expected);
      assertThat(LongStream.of(addresses).filter(marker::isMarked).toArray()).isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "24, TUNED, rescan",
    "34, TUNED, rescan",
    "47, TUNED, rescan",
    "47, PLAIN, rescan",
    "47, TUNED, locked-list",
    "61, PLAIN, private-stack"
  })
  void marksChunksAnywhereWithLargeArraysAmongThem(int bits, Loop loop, String overflow) {
    int objects = 10_000;
    TestGraph graph =
        new TestGraph(
            objects,
            id ->
                new SplittableRandom(id)
                    .ints(id % 2500 == 2499 ? 4200 : id % 2, TestGraph.NULL, objects)
                    .toArray());
    Chunked heap =
        Chunked.of(graph, objects, new Space(0x10000, (1L << bits) - 0x10000, 8, 16), 10);
    LongAdder visits = new LongAdder();
    MarkerOptions tight =
        TWO.withLoop(loop).withDeque("abp").withStackMemory(1024).withOverflow(overflow);
    for (MarkerOptions options :
        new MarkerOptions[] {tight, tight.withVisitor((worker, object) -> visits.increment())}) {
      try (Marker marker = new Marker(heap, options)) {
        for (int root : new int[] {objects - 1, 1}) {
          marker.mark(Roots.of(heap.addresses[root])).requireCompleted();
          heap.assertMarked(marker, root);
        }
      }
    }
    assertThat(visits.intValue())
        .isEqualTo(graph.reachable(objects - 1).cardinality() + graph.reachable(1).cardinality());
  }

  @Test
  void memoryFollowsTheChunksInUseAsTheyComeAndGo() {
    int chunks = 400;
    Chunked heap = Chunked.of(TestGraph.list(chunks), chunks, EVERYWHERE, chunks);
    long before = NativeMemory.liveBytes();
    try (Marker marker = new Marker(heap, TWO.withDeque("abp").withStackMemory(1024))) {
      for (int live : new int[] {2, chunks, 2}) {
        for (int cycle = 0; cycle < 2; cycle++) {
          marker.mark(Roots.of(heap.addresses[chunks - live]));
          heap.assertMarked(marker, chunks - live);
        }
        assertThat(NativeMemory.liveBytes() - before).isLessThan((160 + 24L * live) << 10);
      }
    }
    assertThat(NativeMemory.liveBytes()).isEqualTo(before);
  }

  @Test
  void anObjectCanBeAllocatedInANewChunkDuringACycle() {
    Chunked heap = Chunked.of(TestGraph.list(2), 2, EVERYWHERE, 2);
    try (Marker marker = new Marker(heap, TWO)) {
      marker.begin(Roots.of(heap.addresses[0]));
      marker.newBarrierBuffer().allocated(1L << 45);
      marker.markMore(Roots.of());
      LongStream.Builder marked = LongStream.builder();
      marker.forEachMarked(heap.addresses[0] + 1, heap.addresses[1], marked);
      assertThat(marked.build()).containsExactly(1L << 45);
    }
  }

  /** A comb: the spine's teeth overflow the deque, and each is dropped behind the sweep. */
  @Test
  void rescanningCostsNoMoreInAHugeSpaceThanInAModerateOne() {
    int objects = 40_000;
    TestGraph graph =
        new TestGraph(
            objects,
            id ->
                id % 200 > 0 || id == 0
                    ? new int[0]
                    : IntStream.rangeClosed(1, 200).map(i -> id - i).toArray());
    LongFunction<MarkResult> simulate =
        bytes -> {
          Chunked heap = Chunked.of(graph, objects, new Space(0x10000, bytes, 8, 16), 1);
          MarkerOptions options =
              TWO.withLoop(Loop.PLAIN)
                  .withDeque("abp")
                  .withStackMemory(1024)
                  .withOverflow("rescan")
                  .withSimulation(1);
          try (Marker marker = new Marker(heap, options)) {
            MarkResult result = marker.mark(Roots.of(heap.addresses[objects - 200]));
            heap.assertMarked(marker, objects - 200);
            return result;
          }
        };
    MarkResult moderate = simulate.apply((1L << 28) - 8);
    assertThat(moderate.total(WorkerStats::overflows)).isPositive();
    assertThat(simulate.apply(1L << 46).elapsed()).isLessThan(moderate.elapsed() * 3 / 2);
  }

  @Test
  void aSimulationDoesNotChargeAPolicyForTheGapsThatItSweeps() {
    OverflowPolicy sweeper =
        new OverflowPolicy() {
          @Override
          public String name() {
            return "sweeper";
          }

          @Override
          public Overflow create(Overflow.Context context) {
            return new Overflow() {
              @Override
              public boolean put(int worker, long entry) {
                return false;
              }

              @Override
              public long take(int worker) {
                context.nextMarked(1, 1L << 36);
                return DequeOwner.NO_ENTRY;
              }

              @Override
              public void reset() {}
            };
          }
        };
    Chunked heap = Chunked.of(TestGraph.list(2), 2, EVERYWHERE, 2);
    try (Marker marker = new Marker(heap, TWO.withOverflow(sweeper).withSimulation(1))) {
      assertThat(marker.mark(Roots.of(heap.addresses[0])).elapsed()).isBetween(500L, 100_000L);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"between cycles", "between rounds", "in a round"})
  void aSpaceThatChangesIsRefused(String when) {
    AtomicReference<Space> space = new AtomicReference<>(TestGraph.list(2).space());
    Runnable grow = () -> space.set(TestGraph.list(4).space());
    TestGraph graph =
        new TestGraph(4, id -> new int[] {(id + 1) % 4}) {
          @Override
          public Space space() {
            return space.get();
          }
        };
    try (Marker marker = new Marker(graph, TWO.withVisitor((worker, object) -> grow.run()))) {
      marker.begin(TestGraph.roots(0));
      if (!when.equals("in a round")) {
        grow.run();
      }
      assertThatIllegalStateException()
          .isThrownBy(
              when.equals("between cycles")
                  ? () -> marker.begin(Roots.of())
                  : () -> marker.markMore(Roots.of()))
          .withMessageContainingAll("space changed", "bytes=48", "bytes=96", "new marker");
    }
  }

  @Test
  void theCycleTimeCoversListingTheRootsButNotThePausesOrEarlierCycles() {
    long[] listing = {0};
    Roots slow =
        sink -> {
          long start = System.nanoTime();
          TestGraph.random(5000, 1);
          listing[0] = System.nanoTime() - start;
        };
    try (Marker marker = new Marker(TestGraph.list(9), TWO)) {
      marker.mark(slow);
      long inCalls = -System.nanoTime();
      marker.begin(slow);
      inCalls += System.nanoTime();
      TestGraph.random(5000, 1);
      inCalls -= System.nanoTime();
      MarkResult result = marker.markMore(TestGraph.roots(0));
      inCalls += System.nanoTime();
      assertThat(result.cycleElapsed()).isBetween(result.elapsed() + listing[0], inCalls);
    }
  }
}
