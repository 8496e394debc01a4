package dev.greyset.marker.internal.grey;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Numbers the large arrays of one cycle, in a space whose offsets leave an entry no room for a
 * chunk number. It is asked about once for each chunk of slots, by all workers at once.
 */
final class ArrayNumbers {
  private final Map<Long, Long> numbers = new ConcurrentHashMap<>();
  private final Map<Long, Long> offsets = new ConcurrentHashMap<>();
  private final AtomicLong next = new AtomicLong();

  long numberOf(long offset) {
    return numbers.computeIfAbsent(offset, this::add);
  }

  private long add(long offset) {
    long number = next.getAndIncrement();
    offsets.put(number, offset);
    return number;
  }

  long offsetOf(long number) {
    Long offset = offsets.get(number);
    if (offset == null) {
      throw new IllegalStateException("an entry names no array of this cycle");
    }
    return offset;
  }
}
