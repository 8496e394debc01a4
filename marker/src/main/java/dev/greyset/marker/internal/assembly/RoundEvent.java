package dev.greyset.marker.internal.assembly;

import dev.greyset.marker.MarkResult;
import dev.greyset.marker.WorkerStats;
import java.util.function.Supplier;
import jdk.jfr.Category;
import jdk.jfr.DataAmount;
import jdk.jfr.Event;
import jdk.jfr.Label;
import jdk.jfr.Name;
import jdk.jfr.StackTrace;
import jdk.jfr.Timespan;

/** The Flight Recorder event for a round of marking. Its counts cover the cycle so far. */
@Name("dev.greyset.MarkRound")
@Label("Mark Round")
@Category("Greyset")
@StackTrace(false)
public final class RoundEvent extends Event {
  @Label("Outcome")
  String outcome = "";

  @Label("Workers")
  int workers;

  @Label("Entries Scanned")
  long scanned;

  @Label("Pushes")
  long pushes;

  @Label("Steals")
  long steals;

  @Label("Overflows")
  long overflows;

  @Label("Utilisation")
  double utilisation;

  @Label("Peak Stack Memory")
  @DataAmount
  long peakStackBytes;

  @Label("Peak Overflow Memory")
  @DataAmount
  long peakOverflowBytes;

  @Label("Lock Wait")
  @Timespan
  long lockWait;

  /** Runs a round, and records it if a recording wants this event. */
  public static MarkResult record(Supplier<MarkResult> round) {
    RoundEvent event = new RoundEvent();
    event.begin();
    MarkResult result = round.get();
    event.end();
    if (event.shouldCommit()) {
      event.outcome = result.outcome().name();
      event.workers = result.workers().size();
      event.scanned = result.total(WorkerStats::scanned);
      event.pushes = result.total(WorkerStats::pushes);
      event.steals = result.total(WorkerStats::steals);
      event.overflows = result.total(WorkerStats::overflows);
      event.utilisation = result.utilisation();
      event.peakStackBytes = result.peakStackBytes();
      event.peakOverflowBytes = result.peakOverflowBytes();
      event.lockWait = result.lockWaitNanos();
      event.commit();
    }
    return result;
  }
}
