package dev.greyset.bench.benchmarks.peers;

import dev.greyset.bench.measure.ChildProcess;
import dev.greyset.bench.measure.Runner;
import dev.greyset.bench.measure.Turns;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the memory system allows on a block as large as the heap, with no graph to follow. */
record Floor(Jdk jdk, int threads, boolean random) implements Contender {
  private static final int WORDS_PER_LINE = 8;

  @Override
  public String name() {
    return random ? "floor: a random read per live object" : "floor: a streaming pass";
  }

  @Override
  public Role role() {
    return Role.FLOOR;
  }

  @Override
  public long bytes(Course course) {
    return JVM_BYTES + course.bytes();
  }

  @Override
  public ChildProcess start(Course course) throws IOException {
    long lines = Math.max(1, course.bytes() / Long.BYTES / WORDS_PER_LINE);
    if (lines >= Integer.MAX_VALUE / WORDS_PER_LINE) {
      throw new IOException("it is measured only for heaps under 16 GiB");
    }
    List<String> flags = List.of("-XX:+UseG1GC", "-Xmx" + (bytes(course) >> 20) + "m");
    Stream<Object> arguments = Stream.of(lines, random ? course.live() : lines, threads, random);
    return jdk.start(Floor.class, flags, arguments.map(String::valueOf).toList());
  }

  /** Takes cache lines, reads, threads, and whether reads are random. */
  public static void main(String[] args) throws IOException {
    long[] block = new long[Integer.parseInt(args[0]) * WORDS_PER_LINE];
    Arrays.fill(block, 1);
    long reads = Long.parseLong(args[1]);
    int threads = Integer.parseInt(args[2]);
    boolean random = Boolean.parseBoolean(args[3]);
    List<Callable<Long>> parts =
        IntStream.range(0, threads)
            .<Callable<Long>>mapToObj(
                part -> {
                  int from = (int) (reads * part / threads);
                  int to = (int) (reads * (part + 1) / threads);
                  return () -> random ? scatter(block, from, to) : stream(block, from, to);
                })
            .toList();
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      Runner.repeatUntilCompiled(() -> pass(pool, parts, reads));
      Turns.serve(() -> System.out.println(Timing.RUN + pass(pool, parts, reads)));
    } finally {
      pool.shutdown();
    }
  }

  /** Returns the nanoseconds taken. The sum is checked so that no read can be optimised away. */
  private static long pass(ExecutorService pool, List<Callable<Long>> parts, long reads) {
    long start = System.nanoTime();
    long sum = 0;
    try {
      for (Future<Long> part : pool.invokeAll(parts)) {
        sum += part.get();
      }
    } catch (InterruptedException | ExecutionException e) {
      throw new IllegalStateException(e);
    }
    long nanos = System.nanoTime() - start;
    if (sum != reads) {
      throw new IllegalStateException("made " + sum + " reads, not " + reads);
    }
    return nanos;
  }

  /** Each address is a hash of the loop counter, so no read waits for another. */
  private static long scatter(long[] block, int from, int to) {
    long sum = 0;
    for (int i = from; i < to; i++) {
      long hash = i * 0x9e3779b97f4a7c15L;
      hash = (hash ^ (hash >>> 32)) * 0xbf58476d1ce4e5b9L;
      sum += block[(int) (((hash >>> 32) * block.length) >>> 32)];
    }
    return sum;
  }

  private static long stream(long[] block, int fromLine, int toLine) {
    long sum = 0;
    for (int line = fromLine; line < toLine; line++) {
      sum += block[line * WORDS_PER_LINE];
    }
    return sum;
  }
}
