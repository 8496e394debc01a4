package dev.greyset.deques.modelcheck;

import dev.greyset.deques.modelcheck.Event.Effect;
import java.util.ArrayList;
import java.util.List;

/**
 * What the threads of one execution saw, and the search for a sequential order that explains it.
 */
final class History {
  /**
   * An event and its place in time.
   *
   * @param operation its operation's position in the thread
   * @param clock for each thread, how many operations had ended when this one began
   */
  record Step(Event event, int thread, int operation, List<Integer> clock) {
    boolean precedes(Step other) {
      return thread == other.thread
          ? operation < other.operation
          : operation < other.clock.get(thread);
    }

    boolean overlaps(Step other) {
      return thread != other.thread && !precedes(other) && !other.precedes(this);
    }
  }

  private final StealRule rule;
  private final List<List<Step>> threads;
  private final List<Step> all;

  History(StealRule rule, List<List<Step>> threads) {
    this.rule = rule;
    this.threads = threads;
    this.all = threads.stream().flatMap(List::stream).toList();
  }

  /** Whether some order of the events, begun on an empty deque, is legal and leaves it empty. */
  boolean isLegal() {
    return threads.stream().allMatch(this::lostRacesHaveRivals)
        && canFinish(new int[threads.size()], List.of(), null);
  }

  private boolean lostRacesHaveRivals(List<Step> thread) {
    List<Step> losses = thread.stream().filter(s -> s.event.effect() == Effect.LOST_RACE).toList();
    return rule == StealRule.PROPERTY_57
        ? haveDistinctRivals(losses, all.stream().filter(s -> s.event.removes()).toList())
        : losses.stream().allMatch(loss -> all.stream().anyMatch(loss::overlaps));
  }

  private static boolean haveDistinctRivals(List<Step> losses, List<Step> rivals) {
    return losses.isEmpty()
        || rivals.stream()
            .filter(losses.get(0)::overlaps)
            .anyMatch(
                rival ->
                    haveDistinctRivals(
                        losses.subList(1, losses.size()),
                        rivals.stream().filter(other -> !other.equals(rival)).toList()));
  }

  private boolean canFinish(int[] done, List<Long> deque, Step lastChange) {
    boolean finished = true;
    for (int t = 0; t < done.length; t++) {
      if (done[t] == threads.get(t).size()) {
        continue;
      }
      finished = false;
      Step step = threads.get(t).get(done[t]);
      if (mayGoNext(step, done) && isAllowed(step, deque, lastChange)) {
        List<Long> after = apply(step.event, deque);
        done[t]++;
        if (canFinish(done, after, after.size() == deque.size() ? lastChange : step)) {
          return true;
        }
        done[t]--;
      }
    }
    return finished && deque.isEmpty();
  }

  private boolean mayGoNext(Step step, int[] done) {
    for (int t = 0; t < done.length; t++) {
      if (done[t] < threads.get(t).size() && threads.get(t).get(done[t]).precedes(step)) {
        return false;
      }
    }
    return true;
  }

  private boolean isAllowed(Step step, List<Long> deque, Step lastChange) {
    return switch (step.event.effect()) {
      case PUSHED -> true;
      case POPPED -> !deque.isEmpty() && deque.get(deque.size() - 1) == step.event.entry();
      case STOLE -> !deque.isEmpty() && deque.get(0) == step.event.entry();
      case POPPED_NOTHING -> deque.isEmpty();
      case STOLE_NOTHING -> deque.isEmpty() || rule == StealRule.PRIVATE_ENTRIES;
      case LOST_RACE ->
          rule != StealRule.SYNCHRONIZABLE
              || deque.isEmpty()
              || (lastChange.event.effect() == Effect.STOLE && lastChange.overlaps(step));
    };
  }

  private static List<Long> apply(Event event, List<Long> deque) {
    List<Long> after = new ArrayList<>(deque);
    if (event.effect() == Effect.PUSHED) {
      after.add(event.entry());
    } else if (event.removes()) {
      after.remove(event.effect() == Effect.STOLE ? 0 : after.size() - 1);
    }
    return after;
  }
}
