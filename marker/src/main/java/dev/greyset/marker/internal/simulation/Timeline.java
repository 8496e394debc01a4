package dev.greyset.marker.internal.simulation;

import dev.greyset.marker.internal.crew.Activity;
import dev.greyset.marker.internal.crew.Track;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Virtual time. The worker whose clock is furthest behind acts next. Its action takes effect at
 * once and leaves a {@link Script} of its cost, which is played out among those of the others
 * before the worker acts again.
 */
final class Timeline {
  private final VirtualWorker[] workers;
  private final Agenda agenda;

  private long now;

  Timeline(int count, int multiprogramming) {
    workers = new VirtualWorker[count];
    Arrays.setAll(workers, index -> new VirtualWorker(index, multiprogramming));
    agenda = new Agenda(count);
  }

  /** Each worker draws its own slices, so that they do not depend on what the workers do. */
  void reset(SplittableRandom random) {
    now = 0;
    for (VirtualWorker worker : workers) {
      worker.reset(random.split());
    }
  }

  long now() {
    return now;
  }

  /** Between rounds: takes back the time that workers spent on watching after the last ended. */
  void rewind(long time) {
    now = time;
  }

  void trace(int worker, @Nullable Track track) {
    workers[worker].track = track;
  }

  /** Lets a sleeping or parked worker go on after a delay, as soon as it has a processor. */
  void wake(int worker, long delay) {
    agenda.set(worker, workers[worker].after(now + delay, 0));
  }

  /**
   * Runs until every worker sleeps or is parked.
   *
   * @param action takes a worker's next action, or returns false to put it to sleep
   */
  void run(Predicate<VirtualWorker> action) {
    while (!agenda.isEmpty()) {
      now = agenda.firstTime();
      VirtualWorker worker = workers[agenda.firstWorker()];
      Event event = worker.script.nextEvent();
      if (event != null) {
        meet(worker, event);
      } else if (action.test(worker)) {
        proceed(worker, 0);
      } else {
        worker.show(Activity.IDLE, now);
        agenda.remove(worker.index);
      }
    }
  }

  private void meet(VirtualWorker worker, Event event) {
    long steps = event.happen(worker.index, now);
    if (steps == Event.PARK) {
      worker.show(Activity.LOCKED_OUT, now);
      agenda.remove(worker.index);
    } else {
      worker.worked += steps;
      worker.script.passEvent();
      proceed(worker, steps);
    }
  }

  /** Has a worker sit out these steps and the next stretch of its script. */
  private void proceed(VirtualWorker worker, long steps) {
    worker.show(worker.activity, now);
    agenda.set(worker.index, worker.after(now, steps + worker.script.takeWork()));
  }

  /** After {@link #run}: wakes the parked workers, excused from their scripts, if there are any. */
  boolean freeParked() {
    for (VirtualWorker worker : workers) {
      if (worker.script.nextEvent() != null) {
        worker.script.clear();
        wake(worker.index, 0);
      }
    }
    return !agenda.isEmpty();
  }
}
