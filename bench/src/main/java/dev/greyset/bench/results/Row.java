package dev.greyset.bench.results;

import java.util.List;

/**
 * All that was measured for one configuration: a line of results.jsonl.
 *
 * @param message why the status is not {@link Status#OK}; otherwise empty
 * @param runs the repeats after warm-up; those that finished, if the status is not OK
 * @param workers each worker's part in one run, or nothing if no run was traced
 */
public record Row(
    Configuration configuration,
    Environment environment,
    Status status,
    String message,
    List<Run> runs,
    List<WorkerTrace> workers) {

  public Row {
    Require.present("configuration", configuration);
    Require.present("environment", environment);
    Require.present("status", status);
    Require.present("message", message);
    runs = Require.elements("runs", runs);
    workers = Require.elements("workers", workers);
    if (status == Status.OK && runs.isEmpty()) {
      throw new IllegalArgumentException("a row with status ok must have runs");
    }
  }

  public static Row measured(
      Configuration configuration, Environment where, List<Run> runs, List<WorkerTrace> workers) {
    return new Row(configuration, where, Status.OK, "", runs, workers);
  }

  public static Row unmeasured(
      Configuration configuration, Environment where, Status status, String message) {
    return new Row(configuration, where, status, message, List.of(), List.of());
  }
}
