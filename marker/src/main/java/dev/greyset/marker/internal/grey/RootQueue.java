package dev.greyset.marker.internal.grey;

import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Offsets that are yet to be shaded, in batches that any worker may take: roots and barrier logs.
 */
public final class RootQueue {
  /** Small, so that a few hundred roots already spread over several workers. */
  private static final int BATCH = 64;

  /**
   * Many roots go in longer batches, a 256th of those so far. Neighbouring roots often have their
   * marks on neighbouring cache lines, which short batches would deal out to different workers.
   */
  private static final int BATCH_SHARE = 256;

  private static final int LONGEST_BATCH = 8192;

  private final Queue<long[]> batches = new ConcurrentLinkedQueue<>();
  private final Queue<IntConsumer> tasks = new ConcurrentLinkedQueue<>();

  /** Volatile: forbids a writer missing a new cycle and handing it the offsets of the last one. */
  private final AtomicInteger cycle = new AtomicInteger();

  private final BooleanSupplier stopping;

  /** No task starts while {@code stopping} holds. */
  public RootQueue(BooleanSupplier stopping) {
    this.stopping = stopping;
  }

  /** Gathers one thread's offsets into batches. It drops those left from an earlier cycle. */
  public final class Writer {
    private final int longestBatch;
    private long[] batch = new long[BATCH];
    private long flushed;
    private int size;
    private int cycleOfBatch;

    private Writer(int longestBatch) {
      this.longestBatch = longestBatch;
    }

    public void add(long offset) {
      dropIfStale();
      batch[size++] = offset;
      if (size == batch.length) {
        flush();
        if (batch.length < longestBatch && flushed >= 2L * BATCH_SHARE * batch.length) {
          batch = new long[2 * batch.length];
        }
      }
    }

    public void flush() {
      dropIfStale();
      if (size > 0) {
        batches.add(Arrays.copyOf(batch, size));
        flushed += size;
        size = 0;
      }
    }

    private void dropIfStale() {
      int current = cycle.get();
      if (cycleOfBatch != current) {
        cycleOfBatch = current;
        size = 0;
      }
    }
  }

  public Writer newWriter() {
    return new Writer(LONGEST_BATCH);
  }

  /** For a barrier, whose log should never be long in coming. */
  public Writer newLog() {
    return new Writer(BATCH);
  }

  void add(long[] batch) {
    batches.add(batch);
  }

  /** Queues a task that takes a worker's index, and adds batches. */
  public void addTask(IntConsumer task) {
    tasks.add(task);
  }

  /** Between rounds. */
  public int tasks() {
    return tasks.size();
  }

  /** Takes a batch, after running as many tasks as it takes to get one. */
  long @Nullable [] poll(int worker) {
    long[] batch;
    for (IntConsumer task;
        (batch = batches.poll()) == null
            && !stopping.getAsBoolean()
            && (task = tasks.poll()) != null; ) {
      task.accept(worker);
    }
    return batch;
  }

  boolean isEmpty() {
    return batches.isEmpty() && tasks.isEmpty();
  }

  public void reset() {
    cycle.incrementAndGet();
    batches.clear();
    tasks.clear();
  }
}
