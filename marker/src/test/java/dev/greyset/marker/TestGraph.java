package dev.greyset.marker;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A graph in Java arrays. Its references straddle the sign bit and are not 16-byte aligned. */
public class TestGraph implements ObjectModel {
  public static final long START = Long.MAX_VALUE - 4095;
  public static final int NULL = -1;
  public static final int SIZE = 24;

  private final AtomicIntegerArray[] slots;

  public TestGraph(int objects, IntFunction<int[]> targets) {
    slots = new AtomicIntegerArray[objects];
    Arrays.setAll(slots, id -> new AtomicIntegerArray(targets.apply(id)));
  }

  public static TestGraph list(int objects) {
    return new TestGraph(objects, id -> new int[] {id + 1 < objects ? id + 1 : NULL});
  }

  /** Object 0 refers to all the others. */
  public static TestGraph array(int slots) {
    return new TestGraph(
        slots + 1, id -> id == 0 ? IntStream.rangeClosed(1, slots).toArray() : new int[0]);
  }

  /** Mostly reachable from object 0, with some garbage. */
  public static TestGraph random(int objects, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return new TestGraph(
        objects, id -> random.ints(id == 0 ? 10 : random.nextInt(7), NULL, objects).toArray());
  }

  static long reference(int id) {
    return id == NULL ? 0 : START + (long) id * SIZE;
  }

  static int id(long reference) {
    return reference == 0 ? NULL : (int) ((reference - START) / SIZE);
  }

  public static Roots roots(int... ids) {
    return Roots.of(IntStream.of(ids).mapToLong(TestGraph::reference).toArray());
  }

  public static BitSet marked(Marker marker) {
    BitSet marked = new BitSet();
    marker.forEachMarked(object -> marked.set(id(object)));
    return marked;
  }

  public BitSet reachable(int... roots) {
    BitSet seen = new BitSet();
    Deque<Integer> queue = new ArrayDeque<>(IntStream.of(roots).boxed().toList());
    while (!queue.isEmpty()) {
      int id = queue.remove();
      if (id != NULL && !seen.get(id)) {
        seen.set(id);
        for (int i = 0; i < slots[id].length(); i++) {
          queue.add(slots[id].get(i));
        }
      }
    }
    return seen;
  }

  AtomicIntegerArray slotsOf(int id) {
    return slots[id];
  }

  @Override
  public Space space() {
    return new Space(START, (long) slots.length * SIZE, 8, SIZE);
  }

  @Override
  public int slotCount(long object) {
    return slots[id(object)].length();
  }

  @Override
  public long slot(long object, int index) {
    return reference(slots[id(object)].get(index));
  }

  @Override
  public long sizeOf(long object) {
    return SIZE;
  }
}
