package example.semispace;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.greyset.heapsim.Generators;
import dev.greyset.heapsim.Heap;
import dev.greyset.marker.MarkerOptions;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Times whole collections by {@link Semispace} and {@link Cheney}, in turns. It times the first
 * collection of a graph as generated, and the second, which finds it in the collector's own order.
 */
class CopyingSpeedTest {
  private static final int WARM_UP = 4;
  private static final int TURNS = 9;
  private static final int THREADS = Integer.getInteger("threads", 2);

  private interface Allocator {
    long allocate(int references, int dataWords);
  }

  static Stream<String> heaps() {
    String standard = "random:objects=1M;app:objects=1M;tree:objects=1M";
    return Stream.of(System.getProperty("heaps", standard).split(";", -1));
  }

  @ParameterizedTest
  @MethodSource("heaps")
  void bothKeepTheSameObjects(String spec) {
    double[][] millis = new double[4][WARM_UP + TURNS];
    try (Heap heap = Generators.generate(spec);
        Cheney cheney = new Cheney();
        Semispace parallel = new Semispace(MarkerOptions.defaults().withThreads(THREADS))) {
      long[] objects =
          LongStream.iterate(heap.start(), at -> at < heap.end(), at -> at + heap.sizeOf(at))
              .toArray();
      for (int turn = 0; turn < WARM_UP + TURNS; turn++) {
        List<long[]> theirs = build(heap, objects, cheney::allocate);
        long[] kept = {0};
        millis[0][turn] = time(() -> kept[0] = cheney.collect(theirs));
        millis[2][turn] = time(() -> cheney.collect(theirs));
        cheney.collect(List.of());
        List<long[]> ours = build(heap, objects, parallel::allocate);
        millis[1][turn] = time(() -> parallel.collect(ours));
        millis[3][turn] = time(() -> parallel.collect(ours));
        assertEquals(kept[0], parallel.survivors());
        parallel.collect(List.of());
      }
    }
    double[] median = Stream.of(millis).mapToDouble(CopyingSpeedTest::median).toArray();
    System.out.printf(
        Locale.ROOT,
        "%s, Cheney / %d threads: first %.1f / %.1f ms, second %.1f / %.1f ms%n",
        spec,
        THREADS,
        median[0],
        median[1],
        median[2],
        median[3]);
  }

  /** Copies the graph in its order, with a word of data in each object, and deals out its roots. */
  private static List<long[]> build(Heap heap, long[] objects, Allocator allocator) {
    long[] copies = new long[Math.toIntExact(heap.end() / Layout.WORD)];
    LongUnaryOperator copyOf = object -> copies[(int) (object / Layout.WORD)];
    for (long object : objects) {
      copies[(int) (object / Layout.WORD)] = allocator.allocate(heap.slotCount(object), 1);
    }
    for (long object : objects) {
      for (int slot = 0; slot < heap.slotCount(object); slot++) {
        Layout.set(copyOf.applyAsLong(object), slot, copyOf.applyAsLong(heap.slot(object, slot)));
      }
    }
    long[] roots = LongStream.of(heap.roots()).map(copyOf).toArray();
    return IntStream.range(0, 4)
        .mapToObj(i -> Arrays.copyOfRange(roots, roots.length * i / 4, roots.length * (i + 1) / 4))
        .toList();
  }

  private static double time(Runnable collection) {
    long start = System.nanoTime();
    collection.run();
    return (System.nanoTime() - start) / 1e6;
  }

  private static double median(double[] millis) {
    return Arrays.stream(millis).skip(WARM_UP).sorted().toArray()[TURNS / 2];
  }
}
