package dev.greyset.heapsim;

import dev.greyset.deques.internal.memory.NativeMemory;
import dev.greyset.heapsim.HeapProfile.DegreeRange;
import dev.greyset.heapsim.HeapProfile.LargeArray;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;

/** Counts the degrees of all objects, and finds the largest arrays. */
final class Census {
  private static final int LARGEST = 10;

  /** Objects by the bit length of their degree. */
  private final long[] outDegrees = new long[Integer.SIZE + 1];

  private final long[] inDegrees = new long[Integer.SIZE + 1];
  private final List<LargeArray> largest = new ArrayList<>();

  Census(Heap heap, LongPredicate live) {
    try (NativeMemory incoming = NativeMemory.allocateCleared(cell(heap.end()))) {
      int slotsToBeat = 0;
      for (long object = heap.start(); object < heap.end(); object += heap.sizeOf(object)) {
        int references = countReferences(heap, object, incoming);
        outDegrees[bitLength(references)]++;
        if (heap.slotCount(object) > slotsToBeat) {
          slotsToBeat =
              rank(new LargeArray(object, heap.slotCount(object), references, live.test(object)));
        }
      }
      for (long object = heap.start(); object < heap.end(); object += heap.sizeOf(object)) {
        inDegrees[bitLength(incoming.getInt(cell(object)))]++;
      }
    }
  }

  private static int countReferences(Heap heap, long object, NativeMemory incoming) {
    int references = 0;
    for (int i = heap.slotCount(object) - 1; i >= 0; i--) {
      long target = heap.slot(object, i);
      if (target != Heap.NULL) {
        references++;
        incoming.putInt(cell(target), incoming.getInt(cell(target)) + 1);
      }
    }
    return references;
  }

  /** Returns the number of slots that a later object must exceed to be listed. */
  private int rank(LargeArray array) {
    largest.add(array);
    largest.sort(Comparator.comparingInt(LargeArray::slots).reversed());
    if (largest.size() <= LARGEST) {
      return 0;
    }
    largest.remove(LARGEST);
    return largest.get(LARGEST - 1).slots();
  }

  private static long cell(long object) {
    return object / Layout.SMALLEST_OBJECT * Integer.BYTES;
  }

  private static int bitLength(int degree) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(degree);
  }

  List<DegreeRange> outDegrees() {
    return ranges(outDegrees);
  }

  List<DegreeRange> inDegrees() {
    return ranges(inDegrees);
  }

  List<LargeArray> largestArrays() {
    return largest;
  }

  private static List<DegreeRange> ranges(long[] objects) {
    return IntStream.range(0, objects.length)
        .filter(bits -> objects[bits] > 0)
        .mapToObj(bits -> new DegreeRange((1L << bits) / 2, (1L << bits) - 1, objects[bits]))
        .toList();
  }
}
