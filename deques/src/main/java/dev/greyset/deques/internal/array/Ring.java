package dev.greyset.deques.internal.array;

import dev.greyset.deques.internal.memory.Memory;

/** Copies batches to and from a circular array of {@code capacity} slots at {@code arrayAt}. */
final class Ring {
  private Ring() {}

  static void put(
      Memory memory, long arrayAt, long capacity, long slot, long[] entries, int from, int count) {
    int beforeWrap = (int) Math.min(count, capacity - slot);
    memory.putLongs(arrayAt + slot * Long.BYTES, entries, from, beforeWrap);
    if (beforeWrap < count) {
      memory.putLongs(arrayAt, entries, from + beforeWrap, count - beforeWrap);
    }
  }

  static void get(Memory memory, long arrayAt, long capacity, long slot, long[] into, int count) {
    int beforeWrap = (int) Math.min(count, capacity - slot);
    memory.getLongs(arrayAt + slot * Long.BYTES, into, 0, beforeWrap);
    if (beforeWrap < count) {
      memory.getLongs(arrayAt, into, beforeWrap, count - beforeWrap);
    }
  }
}
