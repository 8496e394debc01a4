package dev.greyset.bench.sweep;

import dev.greyset.bench.cli.Console;
import dev.greyset.bench.cli.ExitStatus;
import dev.greyset.bench.cli.Format;
import dev.greyset.bench.measure.HeapImages;
import dev.greyset.bench.measure.SideBySide;
import dev.greyset.bench.measure.Trial;
import dev.greyset.bench.report.Report;
import dev.greyset.bench.results.Comparisons;
import dev.greyset.bench.results.Configuration;
import dev.greyset.bench.results.HeapInfo;
import dev.greyset.bench.results.Ratio;
import dev.greyset.bench.results.ResultsFile;
import dev.greyset.bench.results.Row;
import dev.greyset.bench.results.Status;
import dev.greyset.bench.results.Summary;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/** Carries out a plan into a directory, skipping what is there already. */
public final class Sweep {
  private final Ledger ledger;
  private final HeapImages images;
  private final SweepOptions options;
  private final Console console;

  public Sweep(Path directory, HeapImages images, SweepOptions options, Console console)
      throws IOException {
    this.images = images;
    this.options = options;
    this.console = console;
    ledger = new Ledger(directory, warning -> console.note("warning: " + warning));
  }

  /** Returns a row for each task and then each search, in the plan's order. */
  public List<Row> run(Plan plan, Effort effort) throws IOException {
    Plan missing =
        new Plan(
            plan.tasks().stream().filter(task -> !isDone(task, effort)).toList(),
            plan.searches().stream().filter(search -> known(search.searchKey()).isEmpty()).toList(),
            plan.comparisons());
    int all = plan.keys().size();
    int left = missing.keys().size();
    if (left < all) {
      console.note(
          "resuming: %s of %s are already in %s"
              .formatted(all - left, Format.count(all, "configuration"), ledger.file()));
    }
    Progress progress = new Progress(console::note, left);
    try {
      for (HeapInfo heap : missing.heaps()) {
        run(heap, missing.on(heap), effort, progress);
      }
    } catch (InterruptedIOException e) {
      throw new InterruptedIOException("interrupted; the same command resumes the sweep");
    }
    ledger.tidy();
    return plan.keys().stream().map(key -> ledger.find(key).orElseThrow()).toList();
  }

  private Optional<Row> known(Configuration.Key key) {
    return ledger.find(key).filter(row -> row.status() == Status.OK || !options.retry);
  }

  private boolean isDone(Task task, Effort effort) {
    Predicate<Row> enough =
        row ->
            task.isAnsweredBy(row)
                && (row.configuration().simulated() || effort.isMetBy(row))
                && !(options.retry && Task.lostPartner(row));
    return known(task.configuration().key())
        .filter(row -> row.status() != Status.OK || enough.test(row))
        .isPresent();
  }

  private void run(HeapInfo heap, Plan plan, Effort effort, Progress progress) throws IOException {
    long start = System.nanoTime();
    List<Task> timed = plan.tasks().stream().filter(t -> !t.configuration().simulated()).toList();
    Duration limit = effort.limit(heap, timed.size(), plan.searches().size());
    if (!timed.isEmpty() && !limit.isZero()) {
      console.note(
          "%s: adding launches until the ratios are within ±%s, or for %s in all"
              .formatted(heap.name(), Format.roughPercent(Ratio.MARGIN), Format.duration(limit)));
    }
    List<Trial> searches =
        plan.searches().stream().map(c -> Trial.search(c, images, List.of(c.seed()))).toList();
    sideBySide(searches, progress.pacing(searches.size(), ledger::add));
    simulate(plan.tasks().stream().filter(t -> t.configuration().simulated()).toList(), progress);
    new Launches(images, ledger, progress, options, effort, new Comparisons(plan.comparisons()))
        .run(timed, start, limit);
  }

  /** A simulation is the same whenever it runs, so each is run once, and pairs by its seeds. */
  private void simulate(List<Task> tasks, Progress progress) throws IOException {
    Map<Configuration.Key, Row> rows = new HashMap<>();
    Set<Configuration> needed = new LinkedHashSet<>();
    for (Task task : tasks) {
      needed.addAll(task.partners());
      needed.add(task.configuration());
    }
    needed.forEach(c -> known(c.key()).ifPresent(row -> rows.put(c.key(), row)));
    needed.removeIf(c -> rows.containsKey(c.key()));
    Deque<Task> waiting = new ArrayDeque<>(tasks);
    SideBySide.Results finished = progress.pacing(tasks.size(), ledger::add);
    Function<Configuration, Row> rowOf = c -> Objects.requireNonNull(rows.get(c.key()));
    SideBySide.Results pairWhatIsReady =
        row -> {
          rows.put(row.key(), row);
          while (!waiting.isEmpty() && waiting.element().isAmong(rows.keySet())) {
            Task task = waiting.remove();
            finished.accept(task.paired(rowOf.apply(task.configuration()), rowOf, 0));
          }
        };
    for (Row known : List.copyOf(rows.values())) {
      pairWhatIsReady.accept(known);
    }
    sideBySide(needed.stream().map(c -> Trial.of(c, images, true)).toList(), pairWhatIsReady);
  }

  private void sideBySide(List<Trial> trials, SideBySide.Results results) throws IOException {
    SideBySide.run(trials, options.memory(), options.timeout(), results);
  }

  /** Measures one configuration in one launch, against nothing, unless its row is there already. */
  public Row runAlone(Configuration configuration) throws IOException {
    if (known(configuration.key()).isEmpty()) {
      sideBySide(List.of(Trial.of(configuration, images, false)), ledger::add);
    }
    return ledger.find(configuration.key()).orElseThrow();
  }

  /** The whole results file, earlier sweeps included, with these rows in their order. */
  public List<Row> everything(List<Row> planned) throws IOException {
    if (Files.notExists(ledger.file())) {
      return List.of();
    }
    Map<Configuration.Key, Integer> order = new HashMap<>();
    planned.forEach(row -> order.put(row.key(), order.size()));
    List<Row> all = new ArrayList<>(ResultsFile.read(ledger.file(), warning -> {}));
    all.sort(Comparator.comparing(row -> order.getOrDefault(row.key(), -1)));
    return all;
  }

  /**
   * Writes the report from the whole results file, and returns the exit status for these rows.
   * Giving up under the {@code fail} policy is a finding, and no fault.
   */
  public int finish(List<Row> rows) throws IOException {
    List<Row> all = everything(rows);
    if (!all.isEmpty()) {
      Report.write(all, ledger.directory(), console::note);
      console.note(
          "wrote %s, %s, %s and %s"
              .formatted(ledger.file(), Report.CSV, Report.COMPARISONS, Report.PAGE));
    }
    return status(rows, console);
  }

  /** The exit status for these rows, with a note if any is at fault. */
  public static int status(List<Row> rows, Console console) {
    long faulty = rows.stream().map(Summary::new).filter(Summary::isFaulty).count();
    if (faulty > 0) {
      console.note(
          "greyset: %s of %s failed, timed out or marked wrongly"
              .formatted(faulty, Format.count(rows.size(), "configuration")));
      return ExitStatus.FAILED;
    }
    if (!rows.isEmpty() && rows.stream().allMatch(row -> row.status() == Status.REFUSED)) {
      throw new IllegalArgumentException(
          "every configuration was refused: " + rows.get(0).message());
    }
    return ExitStatus.DONE;
  }
}
