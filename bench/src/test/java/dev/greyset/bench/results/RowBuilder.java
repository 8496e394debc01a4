package dev.greyset.bench.results;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Makes rows for tests: set the fields that matter and leave the rest. */
public final class RowBuilder {
  public static final Environment MACHINE =
      new Environment(
          "0.1.0",
          "Some VM 17",
          List.of("-Xmx2g"),
          "Linux amd64",
          "Some CPU",
          8,
          16L << 30,
          "node1");

  public HeapInfo heap = new HeapInfo("app.hprof", "5eed01", 1000, 2500, 3);
  public String deque = "abp";
  public String overflow = "rescan";
  public int threads = 2;
  public Long stackBytes = 65536L;
  public int level = 1;
  public String loop = "plain";
  public boolean simulated;
  public long seed = 1;
  public int warmup = 3;
  public Environment environment = MACHINE;
  public Status status = Status.OK;
  public String message = "";
  public final List<Run> runs = new ArrayList<>();
  public List<WorkerTrace> workers = List.of();
  public int launches = 1;
  public Pairing pairing;
  public Search search;

  private RowBuilder() {}

  public static Row row(Consumer<RowBuilder> changes) {
    RowBuilder b = new RowBuilder();
    changes.accept(b);
    if (b.status == Status.OK && b.runs.isEmpty()) {
      b.succeed(10, 0, 10);
    }
    return new Row(
        new Configuration(
            b.heap,
            b.deque,
            b.overflow,
            b.threads,
            b.stackBytes,
            b.level,
            b.loop,
            b.simulated,
            b.seed,
            b.warmup,
            b.runs.isEmpty() ? 10 : b.runs.size() / b.launches),
        b.environment,
        b.status,
        b.message,
        b.runs,
        b.workers,
        "",
        b.simulated ? Row.COST_MODEL : 0,
        b.pairing,
        b.search);
  }

  /** Adds runs that take {@code millis}, then 0.1 ms more each time. */
  public RowBuilder succeed(int count, long overflows, long millis) {
    for (int i = 0; i < count; i++) {
      runs.add(run(true, true, millis * 1_000_000 + i * 100_000L, overflows));
    }
    return this;
  }

  /** Adds runs that overflow at once and give up. */
  public RowBuilder giveUp(int count) {
    for (int i = 0; i < count; i++) {
      runs.add(run(false, false, 1, 1));
    }
    return this;
  }

  public static Run run(boolean completed, boolean verified, long elapsed, long overflows) {
    return new Run(
        completed, verified, elapsed, overflows, 12, 13, 14, 4096, 512, 15, 0.75, 900, 500, 0);
  }
}
