package dev.greyset.bench.commands;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.greyset.bench.cli.Console;
import dev.greyset.bench.cli.ExitStatus;
import dev.greyset.bench.cli.Format;
import dev.greyset.bench.cli.HeapOptions;
import dev.greyset.bench.cli.JsonOutput;
import dev.greyset.bench.cli.Names;
import dev.greyset.bench.cli.Table;
import dev.greyset.bench.measure.Marking;
import dev.greyset.bench.results.Contender;
import dev.greyset.heapsim.Heap;
import dev.greyset.marker.Loop;
import dev.greyset.marker.MarkResult;
import dev.greyset.marker.WorkerStats;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * What both commands print about a run.
 *
 * @param chosen the options that the deque kind chose for itself
 */
record Printout(MarkingOptions given, Heap heap, Loop loop, Marking run, String chosen) {

  ObjectNode json() {
    MarkResult result = run.result();
    boolean simulated = result.simulated();
    Contender parts = given.contender();
    ObjectNode json =
        JsonOutput.start(simulated ? "simulate" : "mark", given.heap, heap)
            .put("simulated", simulated)
            .put(simulated ? "workers" : "threads", result.workers().size())
            .put("preset", parts.preset())
            .put("deque", parts.deque())
            .put("chosenOptions", chosen)
            .put("overflow", parts.overflow())
            .put("steal", parts.steal())
            .put("stackMemory", given.stackBytes())
            .put("loop", Names.of(loop))
            .put("exactlyOnce", given.exactlyOnce || loop == Loop.PLAIN)
            .put("seed", given.seed)
            .put("marked", run.marked())
            .put("completed", result.completed());
    if (given.verify) {
      json.put("verified", run.sound());
    }
    json.put("peakStackBytes", result.peakStackBytes())
        .put("peakOverflowBytes", result.peakOverflowBytes())
        .put("utilisation", result.utilisation());
    for (Counter counter : Counter.values()) {
      json.put(counter.key, counter.overall(result));
    }
    ArrayNode workers = json.putArray("perWorker");
    for (WorkerStats stats : result.workers()) {
      ObjectNode worker = workers.addObject();
      for (Counter counter : Counter.values()) {
        worker.put(counter.key, counter.of(stats));
      }
      if (simulated) {
        worker.put("idleSteps", stats.idle());
      } else {
        worker.put("idleMillis", stats.idle() / 1e6);
      }
    }
    return json;
  }

  /** The table of totals, to which the command adds its own rows. */
  Table totals(String workers) {
    MarkResult result = run.result();
    Long budget = given.stackBytes();
    Contender parts = given.contender();
    Table table = new Table(2);
    table.row("heap", given.heap + " (" + Format.bytes(heap.end() - heap.start()) + ")");
    table.row(
        "marker",
        "%s, %s loop, %s deques%s, %s on overflow, steal policy %s"
            .formatted(
                workers,
                Names.of(loop),
                parts.deque(),
                budget == null ? "" : " in " + Format.bytes(budget),
                parts.overflow(),
                parts.steal()));
    if (parts.preset() != null) {
      table.row(
          "preset",
          parts.preset()
              + (parts.equals(Contender.ofPreset(parts.preset())) ? "" : ", with parts replaced"));
    }
    if (!chosen.isEmpty()) {
      table.row("deque chose", chosen);
    }
    table.row("objects", Format.count(heap.objectCount()));
    table.row("references", Format.count(heap.referenceCount()));
    table.row("roots", Format.count(heap.rootCount()));
    table.row("marked", Format.count(run.marked()));
    table.row("completed", result.completed() ? "yes" : "NO");
    if (given.verify) {
      table.row("verified", run.sound() ? "yes" : "NO");
    }
    table.row("peak stack", Format.exactBytes(result.peakStackBytes()));
    table.row("peak overflow", Format.exactBytes(result.peakOverflowBytes()));
    table.row("overflows", Format.count(Counter.OVERFLOWS.overall(result)));
    table.row("steals", Format.count(Counter.STEALS.overall(result)));
    table.row("utilisation", Format.percent(result.utilisation()));
    return table;
  }

  /** Prints the totals, then a row for each worker. */
  void print(Table totals, PrintWriter out) {
    totals.print(out);
    out.println();
    Table table = new Table(1);
    addRow(table, "worker", counter -> counter.heading, "idle");
    List<WorkerStats> workers = run.result().workers();
    for (int i = 0; i < workers.size(); i++) {
      WorkerStats worker = workers.get(i);
      double idle = (double) worker.idle() / Math.max(1, run.result().elapsed());
      addRow(table, "" + i, counter -> Format.count(counter.of(worker)), Format.percent(idle));
    }
    table.print(out);
  }

  private static void addRow(
      Table table, String first, Function<Counter, String> cell, String last) {
    List<String> cells = new ArrayList<>(List.of(first));
    Stream.of(Counter.values()).map(cell).forEach(cells::add);
    cells.add(last);
    table.row(cells.toArray(String[]::new));
  }

  /** Says what went wrong, if anything did, and returns the exit status. */
  int finish(HeapOptions heapOptions, Console console) {
    if (!run.result().completed()) {
      console.note(
          "greyset: marking is incomplete: a deque overflowed and the policy '%s' gave up"
              .formatted(given.contender().overflow()));
    } else if (!run.sound()) {
      console.note("greyset: verification failed: " + run.difference());
    } else {
      heapOptions.explainReach(given.heap, heap, run::marked, console::note);
    }
    return run.sound() ? ExitStatus.DONE : ExitStatus.FAILED;
  }
}
