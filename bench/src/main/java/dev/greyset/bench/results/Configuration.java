package dev.greyset.bench.results;

import dev.greyset.marker.Loop;
import dev.greyset.marker.MarkerOptions;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One point of a sweep.
 *
 * @param deque the kind with its options, such as {@code dynamic:node=64}
 * @param overflow the name of the policy in force, even if it was the kind's default
 * @param threads workers, real or simulated
 * @param stackBytes the budget for all deques, or null for the kind's own default
 * @param multiprogramming 1 for a machine with no competing load
 * @param loop {@code plain} or {@code tuned}
 * @param warmup the runs discarded in each launch
 * @param repeats the runs measured in each launch; if simulated, the number of successive seeds
 * @param preset where the kind and the policies were taken from, or null
 */
public record Configuration(
    HeapInfo heap,
    String deque,
    String overflow,
    int threads,
    @Nullable Long stackBytes,
    int multiprogramming,
    String loop,
    boolean simulated,
    long seed,
    int warmup,
    int repeats,
    String steal,
    @Nullable String preset)
    implements Serializable {

  public Configuration {
    Require.present("heap", heap);
    Require.present("deque", deque);
    Require.present("overflow", overflow);
    Require.present("steal", steal);
    Require.present("loop", loop);
    Require.atLeast(1, "threads", threads);
    Require.atLeast(1, "stackBytes", stackBytes == null ? 1 : stackBytes);
    Require.atLeast(1, "multiprogramming", multiprogramming);
    Require.atLeast(0, "warmup", warmup);
    Require.atLeast(1, "repeats", repeats);
  }

  public Configuration(
      HeapInfo heap,
      Contender contender,
      int threads,
      @Nullable Long stackBytes,
      int multiprogramming,
      String loop,
      boolean simulated,
      long seed,
      int warmup,
      int repeats) {
    this(
        heap,
        contender.deque(),
        contender.overflow(),
        threads,
        stackBytes,
        multiprogramming,
        loop,
        simulated,
        seed,
        warmup,
        repeats,
        contender.steal(),
        contender.preset());
  }

  /** With the default steal policy, and no preset. */
  public Configuration(
      HeapInfo heap,
      String deque,
      String overflow,
      int threads,
      @Nullable Long stackBytes,
      int multiprogramming,
      String loop,
      boolean simulated,
      long seed,
      int warmup,
      int repeats) {
    this(
        heap,
        new Contender(null, deque, overflow, Contender.USUAL_STEAL),
        threads,
        stackBytes,
        multiprogramming,
        loop,
        simulated,
        seed,
        warmup,
        repeats);
  }

  public Contender contender() {
    return new Contender(preset, deque, overflow, steal);
  }

  /** The {@link Contender#name name} under which a report treats it as one kind. */
  public String kind() {
    return contender().name();
  }

  /** The same heap, workers and runs, with other deques. */
  public Configuration with(String deque, String overflow, @Nullable Long stackBytes) {
    return with(heap, contender().with(deque, overflow, null), stackBytes);
  }

  /** The same workers and runs. */
  public Configuration with(HeapInfo heap, Contender contender, @Nullable Long stackBytes) {
    return new Configuration(
        heap,
        contender,
        threads,
        stackBytes,
        multiprogramming,
        loop,
        simulated,
        seed,
        warmup,
        repeats);
  }

  /** What a marker needs to run it. */
  public MarkerOptions options() {
    MarkerOptions options =
        contender()
            .options()
            .withThreads(threads)
            .withLoop(Loop.valueOf(loop.toUpperCase(Locale.ROOT)))
            .withSeed(seed);
    options = stackBytes == null ? options : options.withStackMemory(stackBytes);
    return simulated ? options.withSimulation(multiprogramming) : options;
  }

  /** Equal for configurations that ask for the same measurement, whatever the heap is called. */
  public record Key(List<?> parts) {}

  /** What a resumed sweep looks for among the rows that it already has. */
  public Key key() {
    return new Key(
        Arrays.asList(
            heap.identity(),
            contender(),
            threads,
            stackBytes,
            multiprogramming,
            loop,
            simulated,
            seed,
            warmup,
            repeats));
  }

  /** The key of a {@link Search} for this configuration's budget, whatever that turns out to be. */
  public Key searchKey() {
    return new Key(List.of("search", with(deque, overflow, null).key()));
  }
}
