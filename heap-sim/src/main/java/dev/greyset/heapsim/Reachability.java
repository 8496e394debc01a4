package dev.greyset.heapsim;

import java.util.BitSet;
import java.util.Optional;
import java.util.function.LongPredicate;
import org.eclipse.collections.impl.stack.mutable.primitive.IntArrayStack;

/**
 * The objects reachable from some roots, found by a sequential trace that shares no code with the
 * marker. It is computed once and can judge any number of runs, while its heap is open.
 */
public final class Reachability {
  private final Heap heap;
  private final BitSet reached;
  private final long count;

  private Reachability(Heap heap, long[] roots) {
    this.heap = heap;
    reached = new BitSet(bit(heap.end() - 1));
    IntArrayStack stack = new IntArrayStack();
    for (long root : roots) {
      reach(root, stack);
    }
    while (stack.notEmpty()) {
      long object = Layout.expand(stack.pop());
      for (int i = heap.slotCount(object) - 1; i >= 0; i--) {
        reach(heap.slot(object, i), stack);
      }
    }
    count = reached.cardinality();
  }

  /** Traces from the heap's own roots. */
  public static Reachability of(Heap heap) {
    return of(heap, heap.roots());
  }

  /** Traces from the given objects. */
  public static Reachability of(Heap heap, long[] roots) {
    for (long root : roots) {
      heap.sizeOf(root); // Throws if it lies outside the heap.
    }
    return new Reachability(heap, roots);
  }

  private void reach(long object, IntArrayStack stack) {
    if (object != Heap.NULL && !reached.get(bit(object))) {
      reached.set(bit(object));
      stack.push(Layout.compress(object));
    }
  }

  static int bit(long object) {
    return (int) (object / Layout.SMALLEST_OBJECT);
  }

  /** Counts the reachable objects. */
  public long count() {
    return count;
  }

  /** Whether an object of the heap is reachable. */
  public boolean contains(long object) {
    return object >= heap.start() && object < heap.end() && reached.get(bit(object));
  }

  /**
   * Asks {@code marked} about every object of the heap, in address order.
   *
   * @return one line about the first object on which it is wrong, or nothing if the sets are equal
   */
  public Optional<String> firstDifference(LongPredicate marked) {
    for (long object = heap.start(); object < heap.end(); object += heap.sizeOf(object)) {
      boolean reachable = reached.get(bit(object));
      if (marked.test(object) != reachable) {
        String fault = reachable ? "reachable but not marked" : "marked but not reachable";
        return Optional.of("the object at offset " + object + " is " + fault);
      }
    }
    return Optional.empty();
  }
}
