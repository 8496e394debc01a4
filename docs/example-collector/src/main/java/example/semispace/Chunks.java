package example.semispace;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import net.openhft.chronicle.core.UnsafeMemory;

/** The heap's memory: chunks wherever the system puts them, and more whenever none is free. */
final class Chunks implements AutoCloseable {
  static final long BYTES = 1 << 20;

  private final Deque<Long> free = new ArrayDeque<>();
  private final List<Long> used = new ArrayList<>();

  /** One thread's place in a chunk. */
  final class Buffer {
    /** The next address and the end, in the middle, off the cache lines of other buffers. */
    private final long[] words = new long[34];

    private static final int NEXT = 16;
    private static final int END = 17;

    long allocate(long bytes) {
      if (words[END] - words[NEXT] < bytes) {
        words[NEXT] = take();
        words[END] = words[NEXT] + BYTES;
      }
      words[NEXT] += bytes;
      return words[NEXT] - bytes;
    }

    void takeBack(long newest) {
      words[NEXT] = newest;
    }

    void leaveChunk() {
      words[END] = words[NEXT];
    }
  }

  synchronized long take() {
    long chunk = free.isEmpty() ? UnsafeMemory.INSTANCE.allocate(BYTES) : free.pop();
    used.add(chunk);
    return chunk;
  }

  synchronized int inUse() {
    return used.size();
  }

  synchronized void releaseOldest(int count) {
    free.addAll(used.subList(0, count));
    used.subList(0, count).clear();
  }

  @Override
  public synchronized void close() {
    releaseOldest(used.size());
    free.forEach(chunk -> UnsafeMemory.INSTANCE.freeMemory(chunk, BYTES));
    free.clear();
  }
}
