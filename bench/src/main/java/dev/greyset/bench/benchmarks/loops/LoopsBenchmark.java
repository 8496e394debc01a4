package dev.greyset.bench.benchmarks.loops;

import dev.greyset.bench.cli.HeapOptions;
import dev.greyset.bench.measure.Runner;
import dev.greyset.heapsim.Heap;
import dev.greyset.heapsim.Reachability;
import dev.greyset.marker.Loop;
import dev.greyset.marker.MarkResult;
import dev.greyset.marker.Marker;
import dev.greyset.marker.MarkerOptions;
import dev.greyset.marker.Roots;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** One heap, one loop and one number of threads, on the default deques. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls open()
public class LoopsBenchmark {
  /** The loops on offer. */
  public enum Variant {
    PLAIN,
    TUNED,
    EXACTLY_ONCE
  }

  @Param("random:objects=10M")
  public String heap;

  @Param public Variant variant;

  @Param("2")
  public int threads;

  private Heap loaded;
  private Marker marker;
  private Roots roots;

  /** Clears the marks before each invocation, outside its time. */
  @State(Scope.Benchmark)
  public static class Cleared {
    @Setup(Level.Invocation)
    public void begin(LoopsBenchmark benchmark) {
      benchmark.marker.begin(benchmark.roots);
    }
  }

  @Setup
  public void open() throws IOException {
    loaded = new HeapOptions().open(heap, note -> {});
    roots = Roots.of(loaded.roots());
    marker =
        loaded.newMarker(
            MarkerOptions.defaults()
                .withThreads(threads)
                .withLoop(variant == Variant.PLAIN ? Loop.PLAIN : Loop.TUNED)
                .withExactlyOnce(variant == Variant.EXACTLY_ONCE));
    // Verified here: in the tear-down, the trace's allocations would count as the marker's.
    marker.mark(roots);
    Optional<String> difference = Reachability.of(loaded).firstDifference(marker::isMarked);
    if (difference.isPresent()) {
      throw new IllegalStateException(difference.get());
    }
    Runner.repeatUntilCompiled(this::cycle);
  }

  /** Marking alone. */
  @Benchmark
  public MarkResult mark(Cleared cleared) {
    return marker.markMore(Roots.of());
  }

  /** A whole cycle as a caller sees it, with the clearing of marks. */
  @Benchmark
  public MarkResult cycle() {
    return marker.mark(roots);
  }

  @TearDown
  public void close() {
    loaded.close();
  }
}
