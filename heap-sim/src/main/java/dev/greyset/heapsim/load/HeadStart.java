package dev.greyset.heapsim.load;

import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Memory for a heap whose size is not yet known, with its pages touched on another thread while the
 * file is parsed. First touches are the largest cost of writing a heap.
 */
final class HeadStart {
  private final HeapWriter writer;
  private final long capacity;
  private CompletableFuture<?> touching = CompletableFuture.completedFuture(null);
  private long ordered;

  /** Volatile: forbids the touching thread reading it once and running on to the end. */
  private volatile boolean stopped;

  HeadStart(HeapWriter writer, long capacity) {
    this.writer = writer;
    this.capacity = capacity;
  }

  /** How much has been touched, or soon will be. */
  long ordered() {
    return ordered;
  }

  /** Has the first {@code bytes} touched, unless the last order is still being worked on. */
  void touchUpTo(long bytes) {
    long from = ordered;
    long to = Math.min(bytes, capacity);
    if (touching.isDone() && to > from) {
      ordered = to;
      touching =
          CompletableFuture.runAsync(
              () -> touch(from, to), task -> new Thread(task, "greyset-touch").start());
    }
  }

  private void touch(long from, long to) {
    for (long offset = from; offset < to && !stopped; offset += HeapWriter.PAGE_BYTES) {
      writer.touch(offset);
    }
  }

  /** Stops, and returns the writer cut to size; or closes it, if it is too small. */
  @Nullable HeapWriter finish(long bytes) {
    stop();
    if (bytes > capacity) {
      writer.close();
      return null;
    }
    writer.cutTo(bytes);
    return writer;
  }

  void close() {
    stop();
    writer.close();
  }

  private void stop() {
    stopped = true;
    touching.join();
  }
}
