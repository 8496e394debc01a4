package dev.greyset.deques.internal.array;

import dev.greyset.deques.internal.Entry;
import dev.greyset.deques.internal.memory.Memory;
import java.util.Objects;

/** A circular array that only its owner touches, so it needs no fence. Thieves find it empty. */
@SuppressWarnings("UnusedVariable") // padding
final class PrivateDeque extends IndexedDeque {
  private long p0, p1, p2, p3, p4, p5, p6, p7, p8, p9, pa, pb, pc, pd, pe, pf;

  /** The slot of the oldest entry. */
  private long top;

  private long size;

  private long q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, qa, qb, qc, qd, qe, qf;

  private final Memory memory;
  private final long arrayAt;
  private final long capacity;

  PrivateDeque(Memory memory, long start, int capacity) {
    this.memory = memory;
    this.arrayAt = start + CONTROL_BYTES;
    this.capacity = capacity;
  }

  @Override
  public boolean push(long entry) {
    Entry.check(entry);
    if (size == capacity) {
      return false;
    }
    memory.putLong(arrayAt + slot(size) * Long.BYTES, entry);
    size++;
    return true;
  }

  @Override
  public int pushAll(long[] entries, int from, int to) {
    checkEntries(entries, from, to);
    int count = (int) Math.min(to - from, capacity - size);
    Ring.put(memory, arrayAt, capacity, slot(size), entries, from, count);
    size += count;
    return count;
  }

  @Override
  public long pop() {
    return size == 0 ? NO_ENTRY : memory.getLong(arrayAt + slot(--size) * Long.BYTES);
  }

  @Override
  public int shed(long[] into, int most) {
    Objects.checkIndex(most - 1, into.length);
    int count = (int) Math.min(most, size);
    Ring.get(memory, arrayAt, capacity, top, into, count);
    top = slot(count);
    size -= count;
    return count;
  }

  private long slot(long index) {
    return top + index < capacity ? top + index : top + index - capacity;
  }

  @Override
  long steal() {
    return EMPTY;
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  void reset() {
    top = 0;
    size = 0;
  }
}
