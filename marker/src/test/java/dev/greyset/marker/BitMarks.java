package dev.greyset.marker;

import java.util.BitSet;
import java.util.function.LongConsumer;

/** A collector's own marks: a bit for each of its objects, which lie evenly spaced. */
public class BitMarks implements MarkState {
  private final BitSet bits;
  private final long start;
  private final int objectBytes;
  private final LongConsumer check;

  public BitMarks(BitSet bits, long start, int objectBytes) {
    this(bits, start, objectBytes, object -> {});
  }

  /** Shows {@code check} every reference whose mark is read or set. */
  BitMarks(BitSet bits, long start, int objectBytes, LongConsumer check) {
    this.check = check;
    this.bits = bits;
    this.start = start;
    this.objectBytes = objectBytes;
  }

  private int bitOf(long reference) {
    return (int) ((reference - start) / objectBytes);
  }

  @Override
  public synchronized boolean isMarked(long object) {
    check.accept(object);
    return bits.get(bitOf(object));
  }

  @Override
  public synchronized boolean tryMark(long object) {
    boolean first = !isMarked(object);
    bits.set(bitOf(object));
    return first;
  }

  @Override
  public synchronized long nextMarked(long from, long to) {
    int bit = bits.nextSetBit(bitOf(from + objectBytes - 1));
    long object = start + (long) bit * objectBytes;
    return bit >= 0 && object - to < 0 ? object : to;
  }

  @Override
  public synchronized void clear() {
    bits.clear();
  }
}
