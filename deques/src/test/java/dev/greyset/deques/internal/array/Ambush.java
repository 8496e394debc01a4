package dev.greyset.deques.internal.array;

import static org.assertj.core.api.Assertions.assertThat;

import dev.greyset.deques.DequeGroup;
import dev.greyset.deques.DequeOwner;
import dev.greyset.deques.DequeThief;
import dev.greyset.deques.Steal;
import dev.greyset.deques.internal.memory.ArrayMemory;
import dev.greyset.deques.internal.memory.Memory;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Preempts a steal at each of its memory accesses in turn, on one thread, and lets the others do
 * any amount of work in the gap. This reaches interleavings that are too long for a model checker.
 */
final class Ambush {
  private final List<Long> pushed = new ArrayList<>();
  private final List<Long> delivered = new ArrayList<>();
  private final DequeGroup group;
  private Runnable interruption = () -> {};
  private int accessesLeft = -1;
  private boolean preempted;

  private Ambush(Function<Memory.Allocator, DequeGroup> newGroup) {
    group = newGroup.apply(Preempting::new);
  }

  /**
   * Checks that every entry is delivered once, wherever thief 0 is preempted in a steal from deque
   * 0 of two.
   *
   * @return how that steal ended each time
   */
  static List<Steal> atEveryAccess(
      Function<Memory.Allocator, DequeGroup> newGroup,
      Consumer<Ambush> before,
      Consumer<Ambush> meanwhile) {
    List<Steal> results = new ArrayList<>();
    for (int gap = 0; ; gap++) {
      Ambush run = new Ambush(newGroup);
      before.accept(run);
      run.interruption = () -> meanwhile.accept(run);
      run.accessesLeft = gap;
      Steal result = run.steal(0);
      if (!run.preempted) {
        return results;
      }
      run.accessesLeft = -1;
      results.add(result);
      run.drain(0);
      run.drain(1);
      assertThat(run.delivered)
          .as("preempted after %d accesses", gap)
          .containsExactlyInAnyOrderElementsOf(run.pushed);
    }
  }

  /** Ends a preemption by arranging another, after the thief has made one more access. */
  void afterOneAccess(Consumer<Ambush> meanwhile) {
    interruption = () -> meanwhile.accept(this);
    accessesLeft = 0;
  }

  /** Pushes new entries, none of which may be refused. */
  Ambush push(int deque, int count) {
    for (int i = 0; i < count; i++) {
      long entry = 100L + pushed.size();
      assertThat(group.owner(deque).push(entry)).as("push accepted").isTrue();
      pushed.add(entry);
    }
    return this;
  }

  Ambush pop(int count) {
    for (int i = 0; i < count; i++) {
      deliver(group.owner(0).pop());
    }
    return this;
  }

  Ambush popSome(int most) {
    long[] into = new long[most];
    for (int i = group.owner(0).popSome(into, most) - 1; i >= 0; i--) {
      deliver(into[i]);
    }
    return this;
  }

  /** Lets the second thief try once. */
  Ambush steal() {
    steal(1);
    return this;
  }

  private Steal steal(int index) {
    DequeThief thief = group.thief(index);
    Steal result = thief.steal(0);
    if (result == Steal.TAKEN) {
      delivered.add(thief.stolen());
    }
    return result;
  }

  Ambush drain(int deque) {
    for (boolean more = true; more; ) {
      more = deliver(group.owner(deque).pop());
    }
    return this;
  }

  private boolean deliver(long entry) {
    return entry != DequeOwner.NO_ENTRY && delivered.add(entry);
  }

  private void access() {
    if (accessesLeft >= 0 && accessesLeft-- == 0) {
      preempted = true;
      interruption.run();
    }
  }

  private final class Preempting extends ArrayMemory {
    Preempting(long size) {
      super(size);
    }

    @Override
    public int getInt(long offset) {
      access();
      return super.getInt(offset);
    }

    @Override
    public long getLong(long offset) {
      access();
      return super.getLong(offset);
    }

    @Override
    public long getLongVolatile(long offset) {
      access();
      return super.getLongVolatile(offset);
    }

    @Override
    public boolean compareAndSetLong(long offset, long expected, long value) {
      access();
      boolean swapped = super.compareAndSetLong(offset, expected, value);
      access();
      return swapped;
    }
  }
}
