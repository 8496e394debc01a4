package dev.greyset.bench.measure;

import dev.greyset.bench.results.Contender;
import dev.greyset.heapsim.Generators;
import dev.greyset.heapsim.Heap;
import dev.greyset.heapsim.Reachability;
import dev.greyset.marker.Loop;
import dev.greyset.marker.MarkResult;
import dev.greyset.marker.Marker;
import dev.greyset.marker.MarkerOptions;
import dev.greyset.marker.Roots;
import org.jspecify.annotations.Nullable;

/** Marks one heap again and again with one marker, which it owns. */
public final class Runner implements AutoCloseable {
  /** The most runs that a command takes, for warm-up or for measuring. */
  public static final int MOST_RUNS = 100_000;

  /** The most virtual workers that a command takes. */
  public static final int MOST_SIMULATED_WORKERS = 256;

  private static final long WARMUP_OBJECTS = 750_000;
  private static final int MOST_WARMUP_RUNS = 1000;

  private final Marker marker;
  private final Roots roots;
  private final @Nullable Reachability expected;

  /** Every run is checked against {@code expected}, unless that is null. */
  public Runner(Heap heap, MarkerOptions options, @Nullable Reachability expected) {
    this.roots = Roots.of(heap.roots());
    this.expected = expected;
    marker = heap.newMarker(options);
  }

  /** Throws if the deque kind refuses these options, which is better known before a long load. */
  public static void check(MarkerOptions options) {
    try (Heap heap = Generators.generate("list:objects=1")) {
      heap.newMarker(options).close();
    }
  }

  /** Tries a kind's options with a budget that is no reason to refuse them. */
  public static void checkKind(String kind) {
    check(Contender.ofKind(kind));
  }

  /** Likewise for all of a contender's parts. */
  public static void check(Contender contender) {
    check(contender.options().withLoop(Loop.PLAIN).withThreads(1).withStackMemory(64 << 20));
  }

  /** Whether a marker can be built this way. */
  public static boolean accepts(MarkerOptions options) {
    try {
      check(options.withSimulation(1));
      return true;
    } catch (IllegalArgumentException | OutOfMemoryError refused) {
      return false;
    }
  }

  /**
   * Enough turns to have the plain loop compiled, whatever the heap's size. There is one more than
   * the objects ask for, since the end of the first cycle sends compiled code back to the compiler.
   */
  public static int warmupFor(long objects) {
    long runs = 2 + (WARMUP_OBJECTS - 1) / Math.max(1, objects);
    return (int) Math.min(MOST_WARMUP_RUNS, runs);
  }

  /**
   * Lets the JIT compiler do its work, and returns the number of runs.
   *
   * @param runs how many; if null, as many as {@link WarmUp} finds necessary
   */
  public int warmUp(@Nullable Integer runs) {
    if (runs == null) {
      return repeatUntilCompiled(this::mark);
    }
    for (int done = 0; done < runs; done++) {
      mark();
    }
    return runs;
  }

  /** Warms up a marker that is not a runner's, and returns the number of cycles. */
  public static int repeatUntilCompiled(Runnable cycle) {
    return WarmUp.ofThisJvm().repeat(cycle);
  }

  /** Marks, and leaves the marks for {@link #examine}. */
  public MarkResult mark() {
    return marker.mark(roots);
  }

  /** Counts and checks the marks that the last {@link #mark} left. */
  public Marking examine(MarkResult result) {
    String difference =
        expected == null ? null : expected.firstDifference(marker::isMarked).orElse(null);
    return new Marking(result, marker.markedObjects(), difference);
  }

  /** Whether the last {@link #mark} completed, and left marks with this {@link MarkDigest}. */
  public boolean verify(MarkResult result, long digest) {
    return result.completed() && MarkDigest.ofMarked(marker) == digest;
  }

  /** The last {@link #mark}, as {@link Marker#chromeTrace} gives it. */
  public String chromeTrace() {
    return marker.chromeTrace();
  }

  /** What the deque kind chose for itself, if anything. */
  public String chosenOptions() {
    return marker.chosenDequeOptions();
  }

  @Override
  public void close() {
    marker.close();
  }
}
