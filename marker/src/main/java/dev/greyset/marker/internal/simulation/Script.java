package dev.greyset.marker.internal.simulation;

import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** What a worker has yet to pay for its latest action: stretches of work, with events between. */
final class Script {
  private record Cue(long workBefore, Event event) {}

  /** The first cue is kept out of the queue, which most actions then never touch. */
  private @Nullable Cue next;

  private final Queue<Cue> later = new ArrayDeque<>();
  private long finalWork;

  void addWork(long steps) {
    finalWork += steps;
  }

  void add(Event event) {
    Cue cue = new Cue(finalWork, event);
    finalWork = 0;
    if (next == null) {
      next = cue;
    } else {
      later.add(cue);
    }
  }

  /** Takes the work up to the next event, or to the end. Call it once for each stretch. */
  long takeWork() {
    if (next != null) {
      return next.workBefore;
    }
    long steps = finalWork;
    finalWork = 0;
    return steps;
  }

  @Nullable Event nextEvent() {
    return next == null ? null : next.event;
  }

  void passEvent() {
    next = later.poll();
  }

  void clear() {
    next = null;
    later.clear();
    finalWork = 0;
  }
}
