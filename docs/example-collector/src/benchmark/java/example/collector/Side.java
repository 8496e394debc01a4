package example.collector;

import dev.greyset.heapsim.Generators;
import dev.greyset.heapsim.Heap;
import dev.greyset.heapsim.HeapFiles;
import dev.greyset.heapsim.LoadOptions;
import dev.greyset.marker.MarkResult;
import dev.greyset.marker.Marker;
import dev.greyset.marker.MarkerOptions;
import dev.greyset.marker.Roots;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;

/** One side of the comparison, as a program, so that its JVM compiles for one model only. */
final class Side {
  private static final int WARM_UP = 5;
  private static final int REPEATS = 9;

  private Side() {}

  /** Takes a side, a heap and a thread count; prints the objects marked and the median time. */
  public static void main(String[] args) throws IOException {
    MarkerOptions options = MarkerOptions.defaults().withThreads(Integer.parseInt(args[2]));
    try (Heap heap =
        Generators.isGenerator(args[1])
            ? Generators.generate(args[1])
            : HeapFiles.load(Path.of(args[1]), LoadOptions.defaults())) {
      if (args[0].equals("heap-sim")) {
        measure(heap.newMarker(options), heap.roots());
      } else {
        measureCopy(heap, options);
      }
    }
  }

  /** Copies the graph, keeping the objects' order, and their sizes where 8-byte fields allow. */
  private static void measureCopy(Heap heap, MarkerOptions options) {
    long[] objects =
        LongStream.iterate(heap.start(), at -> at < heap.end(), at -> at + heap.sizeOf(at))
            .toArray();
    long bytes = LongStream.of(objects).map(object -> Layout.bytesFor(fields(heap, object))).sum();
    try (Arena arena = new Arena(bytes);
        Marker marker = new Marker(arena.model(), options)) {
      long[] copies = new long[objects.length];
      Arrays.setAll(
          copies, i -> arena.allocate(heap.slotCount(objects[i]), fields(heap, objects[i])));
      LongUnaryOperator copyOf =
          object ->
              object == Heap.NULL ? Collector.NULL : copies[Arrays.binarySearch(objects, object)];
      for (int i = 0; i < objects.length; i++) {
        for (int slot = 0; slot < heap.slotCount(objects[i]); slot++) {
          Layout.set(copies[i], slot, copyOf.applyAsLong(heap.slot(objects[i], slot)));
        }
      }
      measure(marker, LongStream.of(heap.roots()).map(copyOf).toArray());
    }
  }

  private static int fields(Heap heap, long object) {
    return Math.max(heap.slotCount(object), Math.toIntExact(heap.sizeOf(object) / Layout.WORD - 1));
  }

  private static void measure(Marker marker, long[] roots) {
    long[] nanos = new long[WARM_UP + REPEATS];
    for (int i = 0; i < nanos.length; i++) {
      MarkResult result = marker.mark(Roots.of(roots));
      if (!result.completed()) {
        throw new IllegalStateException("marking ended as " + result.outcome());
      }
      nanos[i] = result.elapsed();
    }
    Arrays.sort(nanos, WARM_UP, nanos.length);
    System.out.println(marker.markedObjects() + " " + nanos[WARM_UP + REPEATS / 2]);
  }
}
