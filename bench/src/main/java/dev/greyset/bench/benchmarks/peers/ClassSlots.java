package dev.greyset.bench.benchmarks.peers;

import dev.greyset.heapsim.Heap;
import dev.greyset.heapsim.Reachability;
import java.util.stream.LongStream;
import org.eclipse.collections.impl.set.mutable.primitive.LongHashSet;

/**
 * Finds out whether a heap's first slots refer to classes, as those of a JVM dump do. HotSpot keeps
 * that reference in the header, and would be slowed unfairly by a field that repeats it.
 */
final class ClassSlots {
  private static final int LEAST_OBJECTS_PER_CLASS = 10;

  private ClassSlots() {}

  /** The classes of the live objects; none unless most objects share a few first references. */
  static long[] liveClasses(Heap heap) {
    LongHashSet classes = new LongHashSet();
    long withClass = 0;
    long most = heap.objectCount() / LEAST_OBJECTS_PER_CLASS;
    for (long object = heap.start(); object < heap.end(); object += heap.sizeOf(object)) {
      if (firstSlot(heap, object) != Heap.NULL) {
        withClass++;
        if (classes.add(firstSlot(heap, object)) && classes.size() > most) {
          return new long[0];
        }
      }
    }
    if (withClass <= heap.objectCount() / 2) {
      return new long[0];
    }
    Reachability live = Reachability.of(heap);
    classes.clear();
    LongStream.iterate(heap.start(), at -> at < heap.end(), at -> at + heap.sizeOf(at))
        .filter(live::contains)
        .forEach(object -> classes.add(firstSlot(heap, object)));
    classes.remove(Heap.NULL);
    return classes.toSortedArray();
  }

  private static long firstSlot(Heap heap, long object) {
    return heap.slotCount(object) == 0 ? Heap.NULL : heap.slot(object, 0);
  }
}
