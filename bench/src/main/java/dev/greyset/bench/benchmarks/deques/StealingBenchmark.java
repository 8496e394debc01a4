package dev.greyset.bench.benchmarks.deques;

import static dev.greyset.deques.DequeOwner.NO_ENTRY;

import dev.greyset.deques.DequeGroup;
import dev.greyset.deques.DequeKinds;
import dev.greyset.deques.DequeOwner;
import dev.greyset.deques.DequeThief;
import dev.greyset.deques.GroupSize;
import dev.greyset.deques.Steal;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Group;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** The time to push an entry and take it again, in bursts that start from an empty deque. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@SuppressWarnings("NullAway.Init") // set by JMH and by open()
public class StealingBenchmark {
  /** Long enough to cross the nodes of a kind that has them, and well within the first cache. */
  static final int BURST = 1000;

  /** Like real addresses, entries lie beyond the JDK's cache of small boxed numbers. */
  static final long FIRST_ENTRY = 1 << 20;

  @Param("dynamic")
  public String kind;

  private DequeOwner owner;
  private DequeThief thief;
  private Runnable closer;

  /** How the entries of the contended benchmark were shared out. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Tally {
    public long popped;
    public long stolen;

    @Setup(Level.Iteration)
    public void clear() {
      popped = 0;
      stolen = 0;
    }
  }

  @Setup
  public void open() {
    if (kind.equals(JdkDeque.NAME)) {
      JdkDeque deque = new JdkDeque();
      owner = deque;
      thief = deque.thief();
      closer = deque::close;
    } else {
      DequeGroup group = DequeKinds.create(kind, GroupSize.forWorkers(2));
      owner = group.owner(0);
      thief = group.thief(1);
      closer = group::close;
    }
  }

  @TearDown
  public void close() {
    closer.run();
  }

  private void pushBurst() {
    for (int i = 0; i < BURST; i++) {
      if (!owner.push(FIRST_ENTRY + i)) {
        throw new IllegalArgumentException(kind + " cannot hold " + BURST + " entries");
      }
    }
  }

  /** The owner alone. */
  @Benchmark
  @OperationsPerInvocation(BURST)
  public long pushPop() {
    pushBurst();
    long sum = 0;
    for (long entry; (entry = owner.pop()) != NO_ENTRY; ) {
      sum += entry;
    }
    return sum;
  }

  /** Owner and thief take turns on one thread, which shows a steal's cost without cache misses. */
  @Benchmark
  @OperationsPerInvocation(BURST)
  public long pushSteal() {
    pushBurst();
    long sum = 0;
    for (int i = 0; i < BURST; i++) {
      if (thief.steal(0) != Steal.TAKEN) {
        // A split deque shares more entries only when its owner next acts.
        if (!owner.push(owner.pop()) || thief.steal(0) != Steal.TAKEN) {
          throw new IllegalStateException(kind + " keeps entries from a lone thief");
        }
      }
      sum += thief.stolen();
    }
    // Finding the deque empty is what lets a plain array start again from its first slot.
    return sum + owner.pop();
  }

  /** The owner, while {@link #rob} runs on another thread. */
  @Benchmark
  @Group("contended")
  @OperationsPerInvocation(BURST)
  public long own(Tally tally) {
    pushBurst();
    long sum = 0;
    int popped = 0;
    for (long entry; (entry = owner.pop()) != NO_ENTRY; popped++) {
      sum += entry;
    }
    tally.popped += popped;
    return sum;
  }

  /** A thief that never rests. */
  @Benchmark
  @Group("contended")
  @OperationsPerInvocation(BURST)
  public long rob(Tally tally) {
    long sum = 0;
    for (int i = 0; i < BURST; i++) {
      if (thief.steal(0) == Steal.TAKEN) {
        tally.stolen++;
        sum += thief.stolen();
      }
    }
    return sum;
  }
}
