package dev.greyset.bench.report;

import static dev.greyset.bench.results.RowBuilder.row;

import dev.greyset.bench.results.Pairing;
import dev.greyset.bench.results.Row;
import dev.greyset.bench.results.RowBuilder;
import dev.greyset.bench.results.Search;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;

/** Paired rows and searches whose ratios are known exactly. */
final class Studies {
  static final long ROOMY = 1 << 20;
  static final long SCARCE = 4096;

  private Studies() {}

  /** A default study in which dynamic takes twice abp's time, and abp's policies cost 3 and 5. */
  static List<Row> usual() {
    return List.of(
        timed("abp", "private-stack", ROOMY, 10, b -> {}),
        timed("dynamic", "rescan", ROOMY, 20, b -> {}),
        timed("abp", "private-stack", SCARCE, 30, b -> {}),
        timed("abp", "locked-list", SCARCE, 50, b -> {}),
        timed(
            "dynamic",
            "rescan",
            SCARCE,
            20,
            b -> b.runs.replaceAll(run -> RowBuilder.run(true, true, run.elapsed(), 0))),
        search("abp", 16, 1, 32 << 10, ""),
        search("abp", 64, 1, 128 << 10, ""),
        search("dynamic", 16, 1, 2 << 10, "node=8"),
        search("dynamic", 64, 1, 3 << 10, "node=4"));
  }

  /** Five launches of two turns. Its partners take 10 ms with room, and 30 ms without. */
  static Row timed(
      String kind, String policy, long budget, long millis, Consumer<RowBuilder> changes) {
    boolean scarce = budget < ROOMY;
    return row(
        b -> {
          b.deque = kind;
          b.overflow = policy;
          b.stackBytes = budget;
          b.launches = 5;
          b.runs.addAll(
              Collections.nCopies(
                  10, RowBuilder.run(true, true, millis * 1_000_000, scarce ? 1 : 0)));
          b.pairing =
              new Pairing(
                  Pairing.Stop.FIXED,
                  0,
                  partner("abp", "private-stack", budget, scarce ? 30 : 10),
                  scarce ? partner(kind, policy, ROOMY, 10) : null);
          changes.accept(b);
        });
  }

  static Row search(String kind, int workers, long seed, long bytes, String chosen) {
    Row row =
        row(
            b -> {
              b.deque = kind;
              b.overflow = "fail";
              b.threads = workers;
              b.seed = seed;
              b.stackBytes = bytes;
              b.simulated = true;
            });
    return Row.measured(row.configuration(), row.environment(), row.runs(), List.of(), chosen)
        .with(new Search(bytes - 1));
  }

  private static Pairing.Partner partner(String kind, String policy, long budget, long millis) {
    return new Pairing.Partner(
        kind, policy, budget, budget < ROOMY, Collections.nCopies(10, millis * 1_000_000));
  }
}
