package dev.greyset.deques.jcstress;

import dev.greyset.deques.DequeGroup;
import dev.greyset.deques.DequeKinds;
import dev.greyset.deques.DequeOwner;
import dev.greyset.deques.DequeThief;
import dev.greyset.deques.GroupSize;
import dev.greyset.deques.Steal;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * An empty deque of the kind that this JVM tests, with one thief. jcstress runs millions of races,
 * so deques are recycled, which also moves their indices over every boundary.
 */
final class Fixture {
  /** The system property that names the kind. */
  static final String KIND = "greyset.deque";

  private static final Queue<Fixture> IDLE = new ConcurrentLinkedQueue<>();

  final DequeOwner owner;
  private final DequeThief thief;

  private Fixture() {
    DequeGroup group =
        DequeKinds.create(System.getProperty(KIND), GroupSize.forWorkers(1).withBudget(16 * 1024));
    owner = group.owner(0);
    thief = group.thief(0);
  }

  static Fixture take() {
    Fixture fixture = IDLE.poll();
    if (fixture == null) {
      fixture = new Fixture();
    }
    fixture.steal(); // asks a split deque to share what is pushed next
    return fixture;
  }

  /** Returns the entry stolen, or -1. */
  int steal() {
    return thief.steal(0) == Steal.TAKEN ? (int) thief.stolen() : -1;
  }

  /** Empties the deque for the next race, and returns how many entries were left. */
  int recycle() {
    int left = 0;
    while (owner.pop() != DequeOwner.NO_ENTRY) {
      left++;
    }
    IDLE.add(this);
    return left;
  }
}
