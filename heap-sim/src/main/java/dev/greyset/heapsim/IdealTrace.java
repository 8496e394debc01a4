package dev.greyset.heapsim;

import dev.greyset.deques.internal.memory.NativeMemory;
import dev.greyset.heapsim.HeapProfile.Utilisation;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One breadth-first trace that clocks every number of workers at once: the queue's order does not
 * depend on the number, only where the steps end.
 */
final class IdealTrace {
  /** The last is never short of workers, so its steps are the levels of the graph. */
  private static final int[] WORKERS = {1, 2, 4, 8, 16, 32, 64, 128, 256, Integer.MAX_VALUE};

  private final BitSet reached = new BitSet();
  private final long[] steps = new long[WORKERS.length];
  private final long roots;
  private long queued;
  private long liveBytes;

  IdealTrace(Heap heap, long[] rootObjects) {
    try (NativeMemory queue = NativeMemory.allocate(heap.objectCount() * Integer.BYTES)) {
      for (long root : rootObjects) {
        heap.sizeOf(root); // Throws if it lies outside the heap.
        reach(root, queue);
      }
      roots = queued;
      long[] stepEnds = new long[WORKERS.length];
      for (long head = 0; head < queued; head++) {
        for (int i = 0; i < WORKERS.length; i++) {
          if (head == stepEnds[i]) {
            steps[i]++;
            stepEnds[i] = Math.min(head + WORKERS[i], queued);
          }
        }
        long object = Layout.expand(queue.getInt(head * Integer.BYTES));
        liveBytes += heap.sizeOf(object);
        for (int i = 0, slots = heap.slotCount(object); i < slots; i++) {
          reach(heap.slot(object, i), queue);
        }
      }
    }
  }

  private void reach(long object, NativeMemory queue) {
    if (object != Heap.NULL && !reached(object)) {
      reached.set((int) (object / Layout.SMALLEST_OBJECT));
      queue.putInt(queued++ * Integer.BYTES, Layout.compress(object));
    }
  }

  boolean reached(long object) {
    return reached.get((int) (object / Layout.SMALLEST_OBJECT));
  }

  long roots() {
    return roots;
  }

  long liveObjects() {
    return queued;
  }

  long liveBytes() {
    return liveBytes;
  }

  long depth() {
    return Math.max(0, steps[WORKERS.length - 1] - 1);
  }

  List<Utilisation> utilisation() {
    return IntStream.range(0, WORKERS.length - 1)
        .mapToObj(
            i ->
                new Utilisation(
                    WORKERS[i], steps[i], (double) queued / Math.max(1, steps[i] * WORKERS[i])))
        .toList();
  }
}
