package dev.greyset.marker.internal.crew;

import java.util.List;
import java.util.SplittableRandom;

/** Gives workers their turns: on real threads, or in a simulation. */
public interface Scheduler extends AutoCloseable {
  /** Has a called worker run, soon. */
  void launch(Worker worker);

  /** On the marker's calling thread: takes part in the round, and returns when it is over. */
  void runRound(List<Worker> workers, Termination termination);

  /** Called by the last worker to leave a round. */
  void roundOver();

  /** The time, in this scheduler's unit and from any origin. */
  long now();

  /** A clock that runs at least while this worker has entries, for telling busy time from idle. */
  long busyClock(Worker worker);

  /** How many entries a worker scans in one step. */
  int entriesPerStep(Worker worker);

  /** A traced worker has taken up another activity. It is still active. */
  default void show(Track track, Activity activity) {}

  default void beginCycle(SplittableRandom random) {}

  @Override
  default void close() {}
}
