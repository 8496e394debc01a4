package dev.greyset.deques.testing;

import static dev.greyset.deques.DequeOwner.NO_ENTRY;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.greyset.deques.DequeGroup;
import dev.greyset.deques.DequeOwner;
import dev.greyset.deques.DequeThief;
import dev.greyset.deques.Steal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.LongConsumer;

/** The parts of the contract that need several threads. */
final class Races {
  private static final long PATIENCE_MILLIS = 300_000;

  private Races() {}

  /** Every worker pushes entries of its own, pops and steals. Each entry must come out once. */
  static void deliverExactlyOnce(DequeGroup group, int workers, int entriesPerWorker)
      throws InterruptedException {
    // Unsynchronised: a delivery that is lost or made twice leaves its entry with a count of 0 or
    // the total too high.
    byte[] deliveries = new byte[workers * entriesPerWorker];
    long[] totals = new long[workers];
    AtomicInteger steals = new AtomicInteger();
    inParallel(
        workers,
        id -> {
          long[] total = {0};
          LongConsumer sink =
              entry -> {
                deliveries[Math.toIntExact(entry)]++;
                total[0]++;
              };
          Worker worker = new Worker(group, id, workers, id, sink);
          worker.next = (long) id * entriesPerWorker;
          for (long end = worker.next + entriesPerWorker; worker.next < end; ) {
            worker.step(end);
          }
          worker.drain();
          totals[id] = total[0];
          steals.addAndGet(worker.steals);
        });
    for (int entry = 0; entry < deliveries.length; entry++) {
      if (deliveries[entry] != 1) {
        assertEquals(1, deliveries[entry], "deliveries of entry " + entry);
      }
    }
    assertEquals(deliveries.length, Arrays.stream(totals).sum(), "deliveries in all");
    assertTrue(steals.get() > 0, "nothing was stolen");
  }

  /** One worker closes the group while the others are busy. They may only be refused. */
  static void closeUnderRunningThreads(DequeGroup group, int workers) throws InterruptedException {
    Phaser busy = new Phaser(workers);
    AtomicBoolean closed = new AtomicBoolean();
    inParallel(
        workers,
        id -> {
          Worker worker;
          try {
            worker = new Worker(group, id, workers, id, entry -> assertTrue(entry >= 0));
            for (int i = 0; i < 200; i++) {
              worker.step(Long.MAX_VALUE);
            }
          } finally {
            busy.arriveAndAwaitAdvance();
          }
          if (id == 0) {
            group.close();
            closed.set(true);
          }
          try {
            for (int i = 0; i < 1_000_000 && !closed.get(); i++) {
              worker.step(Long.MAX_VALUE);
            }
          } catch (IllegalStateException allowed) {
            // The group is closed.
          }
        });
  }

  /** Threads break the rule of one thread per handle. Any result will do, if they all finish. */
  static void shareHandles(DequeGroup group) throws InterruptedException {
    inParallel(
        3,
        id -> {
          Worker worker = new Worker(group, 0, 2, id, entry -> {});
          for (int step = 0, failures = 0; step < 20_000 && failures < 100; step++) {
            try {
              worker.step(Long.MAX_VALUE);
            } catch (RuntimeException allowed) {
              failures++;
            }
          }
        });
  }

  private static void inParallel(int count, IntConsumer task) throws InterruptedException {
    Phaser start = new Phaser(count);
    Queue<Throwable> failures = new ConcurrentLinkedQueue<>();
    List<Thread> threads = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int id = i;
      Thread thread =
          new Thread(
              () -> {
                start.arriveAndAwaitAdvance();
                task.accept(id);
              });
      thread.setDaemon(true);
      thread.setUncaughtExceptionHandler((failed, failure) -> failures.add(failure));
      thread.start();
      threads.add(thread);
    }
    for (Thread thread : threads) {
      thread.join(PATIENCE_MILLIS);
      assertFalse(thread.isAlive(), () -> "a worker hangs at " + List.of(thread.getStackTrace()));
    }
    if (!failures.isEmpty()) {
      throw new AssertionError("a worker failed", failures.peek());
    }
  }

  /** A random mix of every operation, which keeps its deque near empty, where the races are. */
  private static final class Worker {
    private final DequeOwner owner;
    private final DequeThief thief;
    private final int victims;
    private final SplittableRandom random;
    private final LongConsumer sink;
    private final long[] batch = new long[400];
    long next;
    int steals;

    Worker(DequeGroup group, int handle, int victims, long seed, LongConsumer sink) {
      this.owner = group.owner(handle);
      this.thief = group.thief(handle);
      this.victims = victims;
      this.random = new SplittableRandom(seed);
      this.sink = sink;
    }

    /** Does one operation, pushing no entry from {@code end} on. */
    void step(long end) {
      int length = 1 + random.nextInt(random.nextInt(200) == 0 ? batch.length : 4);
      switch (random.nextInt(8)) {
        case 0, 1 -> {
          if (!owner.push(next++)) {
            sink.accept(next - 1);
          }
        }
        case 2 -> pushAll((int) Math.min(length, end - next));
        case 3 -> popSome(length);
        case 4, 5 -> pop();
        case 6 -> {
          if (thief.stealSome(random.nextInt(victims), length, sink) == Steal.TAKEN) {
            steals++;
          }
        }
        default -> {
          if (thief.steal(random.nextInt(victims)) == Steal.TAKEN) {
            steals++;
            sink.accept(thief.stolen());
          }
        }
      }
    }

    void drain() {
      for (boolean more = true; more; ) {
        more = pop();
      }
    }

    private boolean pop() {
      long entry = owner.pop();
      if (entry != NO_ENTRY) {
        sink.accept(entry);
      }
      return entry != NO_ENTRY;
    }

    private void pushAll(int count) {
      for (int i = 0; i < count; i++) {
        batch[i] = next++;
      }
      for (int refused = owner.pushAll(batch, 0, count); refused < count; refused++) {
        sink.accept(batch[refused]);
      }
    }

    private void popSome(int most) {
      for (int i = owner.popSome(batch, most) - 1; i >= 0; i--) {
        sink.accept(batch[i]);
      }
    }
  }
}
