package dev.greyset.bench.results;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that was measured for one configuration: a line of results.jsonl.
 *
 * @param message why the status is not {@link Status#OK}; otherwise empty
 * @param runs the repeats after warm-up, launch after launch
 * @param workers each worker's part in one run, or nothing if no run was traced
 * @param chosenOptions what the deque kind chose for itself, if anything
 * @param costModel which simulator's steps these are; 0 for real threads
 * @param pairing null if the runs took turns with no others
 * @param search null unless the budget was searched for
 */
public record Row(
    Configuration configuration,
    Environment environment,
    Status status,
    String message,
    List<Run> runs,
    List<WorkerTrace> workers,
    String chosenOptions,
    int costModel,
    @Nullable Pairing pairing,
    @Nullable Search search) {

  /** Raise it when the simulator's costs change, so that unlike steps are never compared. */
  public static final int COST_MODEL = 3;

  public Row {
    Require.present("configuration", configuration);
    Require.present("environment", environment);
    Require.present("status", status);
    Require.present("message", message);
    Require.present("chosenOptions", chosenOptions);
    runs = Require.elements("runs", runs);
    workers = Require.elements("workers", workers);
    int turns = runs.size();
    if (status == Status.OK && turns == 0) {
      throw new IllegalArgumentException("a row with status ok must have runs");
    }
    if (pairing != null
        && (turns % configuration.repeats() != 0
            || pairing.partners().anyMatch(partner -> partner.elapsed().size() != turns))) {
      throw new IllegalArgumentException(
          "a paired row must have whole launches, and a partner's time for each run");
    }
    if (search != null && status == Status.OK) {
      Require.present("the stackBytes of a search", configuration.stackBytes());
    }
  }

  public static Row measured(
      Configuration c,
      Environment where,
      List<Run> runs,
      List<WorkerTrace> workers,
      String chosen) {
    return new Row(c, where, Status.OK, "", runs, workers, chosen, costModel(c), null, null);
  }

  public static Row unmeasured(Configuration c, Environment where, Status status, String message) {
    return new Row(c, where, status, message, List.of(), List.of(), "", costModel(c), null, null);
  }

  private static int costModel(Configuration configuration) {
    return configuration.simulated() ? COST_MODEL : 0;
  }

  public Row with(Pairing pairing) {
    return with(runs, pairing, search);
  }

  /** This paired row, with the reason why it has no further launches. */
  public Row stopped(Pairing.Stop why) {
    return with(Objects.requireNonNull(pairing).stopped(why));
  }

  public Row with(Search search) {
    return with(runs, pairing, search);
  }

  private Row with(List<Run> runs, @Nullable Pairing pairing, @Nullable Search search) {
    return new Row(
        configuration,
        environment,
        status,
        message,
        runs,
        workers,
        chosenOptions,
        costModel,
        pairing,
        search);
  }

  /** This row with the runs of a later launch. Both must be paired, with the same partners. */
  public Row and(Row later) {
    return with(
        Stream.concat(runs.stream(), later.runs.stream()).toList(),
        Objects.requireNonNull(pairing).and(Objects.requireNonNull(later.pairing)),
        search);
  }

  /** Equal for rows that answer the same question. */
  public Configuration.Key key() {
    return search == null ? configuration.key() : configuration.searchKey();
  }

  /** The JVMs that the runs came from. */
  public int launches() {
    return (runs.size() + configuration.repeats() - 1) / configuration.repeats();
  }

  /** How many runs in a row are one independent sample: a launch's, or a simulation's one. */
  int runsPerSample() {
    return configuration.simulated() ? 1 : configuration.repeats();
  }

  /** Whether this is the baseline measured against itself, whose true ratio is 1. */
  @JsonIgnore
  public boolean isControl() {
    return pairing != null && pairing.baseline().is(configuration);
  }
}
