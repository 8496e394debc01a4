package dev.greyset.heapsim;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** A heap's whole structure in a form that tests can compare. */
final class Structure {
  private Structure() {}

  static LongStream objects(Heap heap) {
    return LongStream.iterate(heap.start(), o -> o < heap.end(), o -> o + heap.sizeOf(o));
  }

  static long[] slots(Heap heap, long object) {
    return IntStream.range(0, heap.slotCount(object))
        .mapToLong(i -> heap.slot(object, i))
        .toArray();
  }

  /** Each object as offset+size[slots], then the roots. */
  static String of(Heap heap) {
    StringBuilder text = new StringBuilder();
    objects(heap)
        .forEach(
            o -> text.append(o + "+" + heap.sizeOf(o) + Arrays.toString(slots(heap, o)) + " "));
    return text + "roots" + Arrays.toString(heap.roots());
  }

  static String of(String spec) {
    try (Heap heap = Generators.generate(spec)) {
      return of(heap);
    }
  }
}
