package dev.greyset.heapsim.assembly;

import dev.greyset.deques.internal.memory.NativeMemory;
import dev.greyset.heapsim.load.Load;
import java.util.Arrays;
import java.util.function.LongUnaryOperator;

/**
 * Sorts unsigned ids in native memory: a radix sort from the top digit, down to ranges that fit an
 * array. It is stable, so the ascending runs of a heap dump leave most ranges already sorted.
 */
final class IdSort {
  private static final int ARRAY_IDS = 1 << 15;
  private static final int DIGIT_BITS = 13;

  private final Load load;
  private final NativeMemory sorted;
  private final long[] array = new long[ARRAY_IDS];

  private IdSort(Load load, long count) {
    this.load = load;
    sorted = load.allocate(count * Long.BYTES);
  }

  static NativeMemory sorted(Load load, LongList ids) {
    IdSort sort = new IdSort(load, ids.size());
    if (ids.size() > 0) {
      sort.distribute(ids::get, 0, ids.size());
    }
    return sort.sorted;
  }

  /** Puts {@code count} ids into the result, in order, from index {@code first}. */
  private void distribute(LongUnaryOperator ids, long first, long count) {
    long any = ids.applyAsLong(0);
    long differing = 1;
    for (long i = 0; i < count; i++) {
      differing |= ids.applyAsLong(i) ^ any;
    }
    int shift = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(differing) - DIGIT_BITS);
    long[] next = new long[1 << DIGIT_BITS];
    for (long i = 0; i < count; i++) {
      next[digit(ids.applyAsLong(i), shift)]++;
    }
    long start = first;
    for (int digit = 0; digit < next.length; digit++) {
      long size = next[digit];
      next[digit] = start;
      start += size;
    }
    for (long i = 0; i < count; i++) {
      long id = ids.applyAsLong(i);
      sorted.putLong(next[digit(id, shift)]++ * Long.BYTES, id);
    }
    start = first;
    for (long end : next) {
      sort(start, end - start);
      start = end;
    }
  }

  private static int digit(long id, int shift) {
    return (int) (id >>> shift) & ((1 << DIGIT_BITS) - 1);
  }

  /** The ids of a range agree in their top bit, so signed order is also unsigned order. */
  private void sort(long first, long count) {
    if (isSorted(first, count)) {
      return;
    }
    if (count <= ARRAY_IDS) {
      sorted.getLongs(first * Long.BYTES, array, 0, (int) count);
      Arrays.sort(array, 0, (int) count);
      sorted.putLongs(first * Long.BYTES, array, 0, (int) count);
    } else {
      NativeMemory copy = load.allocate(count * Long.BYTES);
      sorted.copyTo(first * Long.BYTES, copy, 0, copy.size());
      distribute(i -> copy.getLong(i * Long.BYTES), first, count);
      load.free(copy);
    }
  }

  private boolean isSorted(long first, long count) {
    for (long i = first + 1; i < first + count; i++) {
      if (sorted.getLong((i - 1) * Long.BYTES) > sorted.getLong(i * Long.BYTES)) {
        return false;
      }
    }
    return true;
  }
}
