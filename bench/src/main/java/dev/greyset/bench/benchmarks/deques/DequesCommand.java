package dev.greyset.bench.benchmarks.deques;

import dev.greyset.bench.benchmarks.jmh.Jmh;
import dev.greyset.bench.benchmarks.jmh.JmhOptions;
import dev.greyset.bench.cli.Checks;
import dev.greyset.bench.cli.Console;
import dev.greyset.bench.cli.ExitStatus;
import dev.greyset.bench.cli.Format;
import dev.greyset.bench.cli.Names;
import dev.greyset.deques.GroupSize;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code greyset bench deques}. */
@Command(
    name = "deques",
    description = "Times single deque operations with JMH, a JVM for each kind (about 3 minutes).",
    footer = "  greyset bench deques --part push-pop --deque abp,dynamic,dynamic:node=64 --forks 3")
public final class DequesCommand implements Callable<Integer> {
  private static final List<String> PARTS = List.of("push-pop", "steal", "contended", "mixed");

  @Mixin final Console console = new Console();

  @Option(
      names = "--deque",
      split = Names.BETWEEN_KINDS,
      splitSynopsisLabel = ",",
      paramLabel = "KIND",
      completionCandidates = Names.Kinds.class,
      description =
          "Any of ${COMPLETION-CANDIDATES}, with options; and jdk, for ConcurrentLinkedDeque"
              + " (default: all).")
  List<String> kinds = List.of();

  @Option(
      names = "--part",
      split = ",",
      paramLabel = "PART",
      description = {
        "Any of these (default: all).",
        "push-pop: the owner alone.",
        "steal: pushes, then steals, on one thread.",
        "contended: the owner against a thief that never rests.",
        "mixed: both ends from every thread, for the general deques."
      })
  List<String> parts = PARTS;

  @Option(
      names = "--threads",
      split = ",",
      paramLabel = "N",
      description = "For the mixed part (default: 1,2).")
  List<Integer> threads = List.of(1, 2);

  @Mixin final JmhOptions jmhOptions = new JmhOptions(5);

  @Override
  public Integer call() {
    Jmh jmh = jmhOptions.jmh();
    List<String> chosen = kinds.isEmpty() ? everyKind() : kinds.stream().distinct().toList();
    List<String> general = chosen.stream().filter(MixedBenchmark::supports).toList();
    check(chosen, general);
    if (parts.contains("push-pop")) {
      alone(jmh, "pushPop", "A push and a pop", chosen);
    }
    if (parts.contains("steal")) {
      alone(jmh, "pushSteal", "A push and a steal, on one thread", chosen);
    }
    if (parts.contains("contended")) {
      contended(jmh, chosen);
    }
    if (parts.contains("mixed") && !general.isEmpty()) {
      threads.forEach(count -> mixed(jmh, count, general));
    }
    console.out().println("Times are means; an error is half the 99.9% confidence interval.");
    return ExitStatus.DONE;
  }

  private static List<String> everyKind() {
    List<String> names = new ArrayList<>(Names.kinds());
    names.add(JdkDeque.NAME);
    return names;
  }

  /** Finds bad input before any fork, where it would end in JMH's stack trace. */
  private void check(List<String> chosen, List<String> general) {
    threads.forEach(count -> Checks.range("--threads", count, 1, GroupSize.MOST_HANDLES));
    for (String part : parts) {
      if (!PARTS.contains(part)) {
        throw new IllegalArgumentException(
            "unknown part '%s'; choose from %s".formatted(part, String.join(", ", PARTS)));
      }
    }
    for (String kind : chosen) {
      StealingBenchmark trial = new StealingBenchmark();
      trial.kind = kind;
      trial.open();
      try {
        trial.pushPop();
      } finally {
        trial.close();
      }
    }
    if (general.isEmpty() && parts.stream().allMatch("mixed"::equals)) {
      throw new IllegalArgumentException(
          "--part mixed needs a general deque: "
              + String.join(", ", everyKind().stream().filter(MixedBenchmark::supports).toList()));
    }
  }

  private void alone(Jmh jmh, String method, String title, List<String> chosen) {
    Timings timings = new Timings(title, "abp");
    for (String kind : chosen) {
      add(timings, kind, measure(jmh, StealingBenchmark.class, method, kind, 1).getPrimaryResult());
    }
    timings.print(console.out());
  }

  private void contended(Jmh jmh, List<String> chosen) {
    Timings timings = new Timings("The owner's time per entry, against a thief", "abp");
    for (String kind : chosen) {
      RunResult run = measure(jmh, StealingBenchmark.class, "contended", kind, 2);
      Result<?> own = secondary(run, "own");
      double stolen = secondary(run, "stolen").getScore();
      double share = stolen / (stolen + secondary(run, "popped").getScore());
      timings.add(kind, own.getScore(), own.getScoreError(), Format.percent(share) + " stolen");
    }
    timings.print(console.out());
  }

  private void mixed(Jmh jmh, int count, List<String> general) {
    String title = "One thread's time per mixed operation, with " + Format.count(count, "thread");
    Timings timings = new Timings(title, JdkDeque.NAME);
    for (String kind : general) {
      add(
          timings,
          kind,
          measure(jmh, MixedBenchmark.class, "mixed", kind, count).getPrimaryResult());
    }
    timings.print(console.out());
  }

  private static RunResult measure(Jmh jmh, Class<?> type, String method, String kind, int count) {
    return Jmh.run(jmh.options(type, method).param("kind", kind).threads(count), System.err).get(0);
  }

  private static void add(Timings timings, String kind, Result<?> time) {
    timings.add(kind, time.getScore(), time.getScoreError(), "");
  }

  private static Result<?> secondary(RunResult run, String name) {
    return Objects.requireNonNull(run.getSecondaryResults().get(name), name);
  }
}
