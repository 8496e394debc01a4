package dev.greyset.heapsim.generators;

import dev.greyset.deques.internal.memory.NativeMemory;

/** An int for each object, kept off the Java heap. */
final class IntTable implements AutoCloseable {
  private final NativeMemory memory;

  /** The contents are undefined. */
  IntTable(int length) {
    memory = NativeMemory.allocate((long) length * Integer.BYTES);
  }

  /** Returns a uniformly random permutation of 0 to {@code length - 1}. */
  static IntTable shuffled(int length, Dice dice) {
    IntTable table = new IntTable(length);
    for (int i = 0; i < length; i++) {
      table.set(i, i);
      table.swap(i, dice.index(i + 1));
    }
    return table;
  }

  int get(int index) {
    return memory.getInt((long) index * Integer.BYTES);
  }

  void set(int index, int value) {
    memory.putInt((long) index * Integer.BYTES, value);
  }

  void swap(int first, int second) {
    int value = get(first);
    set(first, get(second));
    set(second, value);
  }

  @Override
  public void close() {
    memory.free();
  }
}
