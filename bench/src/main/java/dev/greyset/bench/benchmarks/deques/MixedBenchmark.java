package dev.greyset.bench.benchmarks.deques;

import dev.greyset.deques.GeneralDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.ThreadParams;

/**
 * The deque experiment of Sundell and Tsigas, section 5.2: on one deque, each thread makes 1,000
 * random operations, a quarter of each sort, and the same ones for every kind.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@SuppressWarnings("NullAway.Init") // set by JMH and by open()
public class MixedBenchmark {
  private static final int OPERATIONS = 1000;
  private static final long BUDGET = 1L << 30;

  private interface Factory {
    GeneralDeque make(int threads, long budgetBytes);
  }

  private static final Map<String, Factory> GENERAL =
      Map.ofEntries(
          Map.entry("sundell-tsigas", GeneralDeque::sundellTsigas),
          Map.entry("linked-lock-free", GeneralDeque::linkedLockFree),
          Map.entry("linked-locking", GeneralDeque::linkedLocking),
          Map.entry(JdkDeque.NAME, (threads, budgetBytes) -> new JdkDeque()));

  @Param("sundell-tsigas")
  public String kind;

  private GeneralDeque deque;

  /** Adds and removals balance exactly, so the deque stays short however often a script repeats. */
  @State(Scope.Thread)
  public static class Script {
    final int[] operations = new int[OPERATIONS];

    @Setup
    public void shuffle(ThreadParams thread) {
      List<Integer> order = new ArrayList<>();
      for (int i = 0; i < OPERATIONS; i++) {
        order.add(i % 4);
      }
      Collections.shuffle(order, new Random(thread.getThreadIndex()));
      for (int i = 0; i < OPERATIONS; i++) {
        operations[i] = order.get(i);
      }
    }
  }

  static boolean supports(String kind) {
    return GENERAL.containsKey(kind);
  }

  @Setup
  public void open(BenchmarkParams run) {
    deque = Objects.requireNonNull(GENERAL.get(kind), kind).make(run.getThreads(), BUDGET);
  }

  @TearDown
  public void close() {
    deque.close();
  }

  @Benchmark
  @OperationsPerInvocation(OPERATIONS)
  public long mixed(Script script) {
    long entry = StealingBenchmark.FIRST_ENTRY;
    long sum = 0;
    for (int operation : script.operations) {
      sum +=
          switch (operation) {
            case 0 -> added(deque.addFirst(entry++));
            case 1 -> added(deque.addLast(entry++));
            case 2 -> deque.removeFirst();
            default -> deque.removeLast();
          };
    }
    return sum;
  }

  private long added(boolean success) {
    if (!success) {
      throw new IllegalStateException(kind + " ran out of nodes");
    }
    return 1;
  }
}
