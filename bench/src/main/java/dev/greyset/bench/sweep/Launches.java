package dev.greyset.bench.sweep;

import dev.greyset.bench.cli.Format;
import dev.greyset.bench.measure.HeapImages;
import dev.greyset.bench.measure.Trial;
import dev.greyset.bench.measure.Turns;
import dev.greyset.bench.results.Comparisons;
import dev.greyset.bench.results.Configuration;
import dev.greyset.bench.results.Environment;
import dev.greyset.bench.results.Pairing;
import dev.greyset.bench.results.Row;
import dev.greyset.bench.results.Status;
import dev.greyset.bench.results.Summary;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/** Times the tasks of one heap on real threads, launch after launch, until each may stop. */
final class Launches {
  /** One JVM. A control has the baseline's configuration, but must not share its JVM. */
  private record Seat(Configuration configuration, boolean control) {
    static Seat of(Task task) {
      return new Seat(task.configuration(), task.isControl());
    }

    static List<Seat> all(Task task) {
      return Stream.concat(
              Stream.of(of(task)), task.partners().stream().map(c -> new Seat(c, false)))
          .toList();
    }
  }

  private final HeapImages images;
  private final Ledger ledger;
  private final Progress progress;
  private final SweepOptions options;
  private final Effort effort;
  private final Comparisons comparisons;
  private final Environment here = Environment.current();

  private final List<Task> open = new ArrayList<>();
  private final Map<Task, Row> soFar = new HashMap<>();

  /** Seats that gave no measurement. They are not started again for the sake of their partners. */
  private final Map<Seat, Row> lost = new HashMap<>();

  Launches(
      HeapImages images,
      Ledger ledger,
      Progress progress,
      SweepOptions options,
      Effort effort,
      Comparisons comparisons) {
    this.images = images;
    this.ledger = ledger;
    this.progress = progress;
    this.options = options;
    this.effort = effort;
    this.comparisons = comparisons;
  }

  /**
   * Adds a row for each task to the ledger.
   *
   * @param limit on the time from {@code start}, a {@link System#nanoTime}; zero for none
   */
  void run(List<Task> tasks, long start, Duration limit) throws IOException {
    open.addAll(tasks);
    // A kind's budgets stay together, since they need each other.
    open.sort(Comparator.comparing(task -> task.configuration().kind()));
    tasks.forEach(task -> ledger.begun(task).ifPresent(row -> soFar.put(task, row)));
    settle(false);
    for (int launch = 1; !open.isEmpty(); launch++) {
      long before = System.nanoTime();
      for (List<Task> group : groups()) {
        launch(group, limit.toSeconds());
      }
      Duration took = Duration.ofNanos(System.nanoTime() - before);
      Duration left = limit.minusNanos(System.nanoTime() - start);
      settle(left.compareTo(took) < 0);
      if (!open.isEmpty()) {
        progress.launched(launch, open.size(), timeLeft(took, left));
      }
    }
  }

  private String timeLeft(Duration lastLaunch, Duration left) {
    Integer wanted = effort.launches();
    if (wanted == null) {
      return "at most " + Format.duration(Collections.max(List.of(left, lastLaunch)));
    }
    int made = soFar.values().stream().mapToInt(Row::launches).min().orElse(0);
    return "about " + Format.duration(lastLaunch.multipliedBy(wanted - made));
  }

  private List<List<Task>> groups() {
    long memory = options.memory();
    Map<Configuration.Key, List<Task>> cells = new LinkedHashMap<>();
    for (Task task : open) {
      cells.computeIfAbsent(Task.cell(task.configuration()), cell -> new ArrayList<>()).add(task);
    }
    ToLongFunction<Seat> bytes = seat -> images.of(seat.configuration.heap()).jvmBytes();
    return cells.values().stream()
        .flatMap(cell -> Turns.groups(cell, Seat::all, bytes, memory).stream())
        .toList();
  }

  private void launch(List<Task> group, long limitSeconds) throws IOException {
    List<Seat> seats =
        group.stream()
            .flatMap(task -> Seat.all(task).stream())
            .filter(seat -> !lost.containsKey(seat))
            .distinct()
            .toList();
    List<Seat> untraced = group.stream().filter(t -> !soFar.containsKey(t)).map(Seat::of).toList();
    List<Trial> trials =
        seats.stream().map(s -> Trial.of(s.configuration, images, untraced.contains(s))).toList();
    List<Row> rows =
        trials.isEmpty()
            ? List.of()
            : Trial.launch(trials, here, options.timeout(), progress::restless);
    Function<Seat, Row> rowOf =
        seat ->
            seats.contains(seat)
                ? rows.get(seats.indexOf(seat))
                : Objects.requireNonNull(lost.get(seat));
    for (Task task : group) {
      Row row =
          task.paired(
              rowOf.apply(Seat.of(task)), c -> rowOf.apply(new Seat(c, false)), limitSeconds);
      if (row.status() == Status.OK) {
        ledger.addLaunch(row);
        soFar.merge(task, row, Row::and);
      } else {
        finish(task, row);
      }
    }
    for (Seat seat : seats) {
      Row row = rowOf.apply(seat);
      if (row.status() != Status.OK) {
        lost.put(seat, row);
      }
      if (new Summary(row).isFaulty() && group.stream().map(Seat::of).noneMatch(seat::equals)) {
        progress.lostPartner(row);
      }
    }
  }

  /** Finishes the tasks that may stop. A control stays for as long as anything that it checks. */
  private void settle(boolean outOfTime) throws IOException {
    for (boolean controls : new boolean[] {false, true}) {
      boolean othersOpen = open.stream().anyMatch(task -> !task.isControl());
      for (Task task : List.copyOf(open)) {
        Row row = soFar.get(task);
        boolean held = controls && othersOpen && effort.launches() == null;
        if (row != null && task.isControl() == controls && !held) {
          Optional<Pairing.Stop> stop = effort.stop(row, comparisons, outOfTime);
          if (stop.isPresent()) {
            finish(task, row.stopped(stop.get()));
          }
        }
      }
    }
  }

  private void finish(Task task, Row row) throws IOException {
    open.remove(task);
    soFar.remove(task);
    ledger.add(row);
    progress.finished(row, "");
  }
}
