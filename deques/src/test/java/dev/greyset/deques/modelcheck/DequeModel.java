package dev.greyset.deques.modelcheck;

import static dev.greyset.deques.DequeOwner.NO_ENTRY;

import dev.greyset.deques.DequeGroup;
import dev.greyset.deques.DequeOwner;
import dev.greyset.deques.DequeThief;
import dev.greyset.deques.GroupSize;
import dev.greyset.deques.modelcheck.Event.Effect;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;

/**
 * Deque 0 of a group, as the operations that {@link ModelCheck} has Lincheck interleave. Lincheck
 * makes a new one for each interleaving, so a subclass is public and has a public constructor
 * without parameters. Its group must lie in {@code ArrayMemory} or on the Java heap.
 *
 * <pre>{@code
 * public static class Abp extends DequeModel {
 *   public Abp() {
 *     super(FixedGroup.abp(size(32), Spec.parse("abp"), ArrayMemory::new), SYNCHRONIZABLE);
 *   }
 * }
 * }</pre>
 */
public abstract class DequeModel {
  /** How many thieves the group needs. */
  public static final int THIEVES = 3;

  private final DequeGroup group;
  private final DequeOwner owner;
  private final StealRule rule;

  protected DequeModel(DequeGroup group, StealRule rule) {
    this.group = group;
    this.owner = group.owner(0);
    this.rule = rule;
  }

  /** One deque and {@link #THIEVES} thieves within a budget. */
  protected static GroupSize size(long budgetBytes) {
    return new GroupSize(1, THIEVES, OptionalLong.of(budgetBytes));
  }

  final StealRule rule() {
    return rule;
  }

  /** A refused push has no event: it must change nothing. */
  public List<?> push(int entry) {
    return owner.push(entry) ? List.of(new Event(Effect.PUSHED, entry)) : List.of();
  }

  public List<?> pushAll(int first, int count) {
    long[] entries = new long[count];
    for (int i = 0; i < count; i++) {
      entries[i] = (long) first + i;
    }
    int pushed = owner.pushAll(entries, 0, count);
    List<Event> events = new ArrayList<>();
    for (int i = 0; i < pushed; i++) {
      events.add(new Event(Effect.PUSHED, (long) first + i));
    }
    return events;
  }

  public List<?> pop() {
    long entry = owner.pop();
    return List.of(new Event(entry == NO_ENTRY ? Effect.POPPED_NOTHING : Effect.POPPED, entry));
  }

  public List<?> popSome(int most) {
    long[] into = new long[most];
    List<Event> events = new ArrayList<>();
    for (int i = owner.popSome(into, most) - 1; i >= 0; i--) {
      events.add(new Event(Effect.POPPED, into[i]));
    }
    return events.isEmpty() ? List.of(new Event(Effect.POPPED_NOTHING)) : events;
  }

  public List<?> steal(int thiefIndex) {
    DequeThief thief = group.thief(thiefIndex);
    return List.of(
        switch (thief.steal(0)) {
          case TAKEN -> new Event(Effect.STOLE, thief.stolen());
          case EMPTY -> new Event(Effect.STOLE_NOTHING);
          case LOST_RACE -> new Event(Effect.LOST_RACE);
        });
  }

  public List<?> stealSome(int thiefIndex, int most) {
    List<Event> events = new ArrayList<>();
    return switch (group
        .thief(thiefIndex)
        .stealSome(0, most, entry -> events.add(new Event(Effect.STOLE, entry)))) {
      case TAKEN -> events;
      case EMPTY -> List.of(new Event(Effect.STOLE_NOTHING));
      case LOST_RACE -> List.of(new Event(Effect.LOST_RACE));
    };
  }

  /** Ends every scenario, so that a lost or repeated entry shows. */
  public List<?> drain() {
    List<Event> events = new ArrayList<>();
    long size = owner.size();
    for (long entry; (entry = owner.pop()) != NO_ENTRY; ) {
      events.add(new Event(Effect.POPPED, entry));
    }
    if (size != events.size()) {
      throw new IllegalStateException("size() was " + size + " with " + events + " left");
    }
    return events;
  }
}
