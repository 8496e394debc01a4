package dev.greyset.deques.internal.linked;

import static dev.greyset.deques.internal.linked.Subject.NODE_BYTES;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.greyset.deques.OnTestMemory;
import dev.greyset.deques.internal.linked.Subject.Op;
import dev.greyset.deques.internal.memory.ArrayMemory;
import dev.greyset.deques.internal.memory.Memory;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Suspends Sundell-Tsigas operations at random accesses, and runs other threads' operations in the
 * gap, all on one real thread. An operation has too many steps for a model checker to reach faults
 * that need a node deleted, freed and reused within one gap; this tries thousands a second.
 *
 * <p>Every history must be linearizable and leak no node. A suspended operation cannot run until
 * those in its gap end, so one that waited for it would exceed the step limit.
 */
class PreemptionTest {
  private static final int THREADS = 4;
  private static final int CALLS = 14;
  private static final int MOST_STEPS = 20_000;

  @Test
  void deque() {
    explore(false, 10_000);
  }

  @Test
  void cursors() {
    explore(true, 10_000);
  }

  @Test
  @Tag("stress")
  void bothAtLength() {
    explore(false, 1_000_000);
    explore(true, 1_000_000);
  }

  private static void explore(boolean cursors, int seeds) {
    for (int seed = 0; seed < seeds; seed++) {
      try {
        new History(seed, cursors).check();
      } catch (RuntimeException | AssertionError e) {
        throw new AssertionError("seed " + seed + ": " + e.getMessage(), e);
      }
    }
  }

  private record Call(int thread, Op op, int entry, long result, int start, int end) {}

  private static final class History {
    private final SplittableRandom random;
    private final List<Op> mix;
    private final Subject subject;
    private final int stepsPerGap;
    private final boolean[] busy = new boolean[THREADS];
    private final List<Call> calls = new ArrayList<>();
    private int started;
    private int clock;
    private boolean racing;

    History(int seed, boolean cursors) {
      random = new SplittableRandom(seed);
      stepsPerGap = 4 << random.nextInt(4);
      mix = cursors ? Op.CURSOR_MIX : Op.DEQUE_MIX;
      // With a node for every call, no insertion may be refused.
      subject =
          cursors
              ? Subject.of(OnTestMemory.list(THREADS, CALLS * NODE_BYTES, this::memory), THREADS)
              : Subject.offHeapDeque(THREADS, CALLS, this::memory);
      for (int i = random.nextInt(4); i > 0; i--) {
        call(i, cursors ? Op.INSERT_AFTER : Op.ADD_LAST);
      }
    }

    void check() {
      racing = true;
      while (started < CALLS) {
        callAtRandom();
      }
      racing = false;
      List<Long> audit = subject.audit();
      assertTrue(
          canExtend(new ArrayList<>(), audit), () -> "no order explains " + calls + ", " + audit);
    }

    private void callAtRandom() {
      int thread = random.nextInt(THREADS);
      if (started < CALLS && !busy[thread]) {
        call(thread, mix.get(random.nextInt(mix.size())));
      }
    }

    private void call(int thread, Op op) {
      int entry = ++started;
      int start = ++clock;
      busy[thread] = true;
      long result = subject.apply(thread, op, entry);
      busy[thread] = false;
      calls.add(new Call(thread, op, entry, result, start, ++clock));
    }

    private void step() {
      assertTrue(++clock < MOST_STEPS, "an operation does not end");
      if (racing && random.nextInt(stepsPerGap) == 0) {
        for (int i = random.nextInt(4); i >= 0; i--) {
          callAtRandom();
        }
      }
    }

    /**
     * Searches for a sequential order that begins with {@code order} and gives the same results.
     */
    private boolean canExtend(List<Call> order, List<Long> audit) {
      Model model = new Model(CALLS);
      for (Call call : order) {
        if (model.apply(call.thread(), call.op(), call.entry()) != call.result()) {
          return false;
        }
      }
      List<Call> rest = new ArrayList<>(calls);
      rest.removeAll(order);
      for (Call call : rest) {
        // The calls are in order of their ends, so no other ended before the first.
        if (call.start() < rest.get(0).end()) {
          order.add(call);
          if (canExtend(order, audit)) {
            return true;
          }
          order.remove(order.size() - 1);
        }
      }
      return rest.isEmpty() && model.audit().equals(audit);
    }

    private Memory memory(long bytes) {
      return new ArrayMemory(bytes) {
        @Override
        public int getIntVolatile(long offset) {
          step();
          return super.getIntVolatile(offset);
        }

        @Override
        public void putIntVolatile(long offset, int value) {
          step();
          super.putIntVolatile(offset, value);
        }

        @Override
        public boolean compareAndSetInt(long offset, int expected, int value) {
          step();
          return super.compareAndSetInt(offset, expected, value);
        }

        @Override
        public long getLongVolatile(long offset) {
          step();
          return super.getLongVolatile(offset);
        }

        @Override
        public boolean compareAndSetLong(long offset, long expected, long value) {
          step();
          return super.compareAndSetLong(offset, expected, value);
        }

        @Override
        public long addAndGetLong(long offset, long delta) {
          step();
          return super.addAndGetLong(offset, delta);
        }
      };
    }
  }
}
