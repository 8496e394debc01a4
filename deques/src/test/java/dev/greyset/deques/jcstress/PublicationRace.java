package dev.greyset.deques.jcstress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.III_Result;

/**
 * A thief must see the entry, and what the owner wrote before pushing it. The outcome is: stolen,
 * the payload as the thief saw it, entries left.
 */
@JCStressTest
@Outcome(id = "1, 42, 0", expect = ACCEPTABLE, desc = "The thief saw everything.")
@Outcome(id = "-1, -1, 1", expect = ACCEPTABLE, desc = "The thief came too early.")
@Outcome(expect = FORBIDDEN, desc = "The thief saw a stale slot or a stale payload.")
@State
public class PublicationRace {
  private final Fixture deque = Fixture.take();
  private int payload;

  public PublicationRace() {
    // Leaves another value in the slot, so that a stale read shows.
    deque.owner.pushAll(new long[] {7, 7}, 0, 2);
    deque.owner.pop();
    deque.owner.pop();
    deque.steal();
  }

  @Actor
  public void owner() {
    payload = 42;
    deque.owner.push(1);
  }

  @Actor
  public void thief(III_Result result) {
    result.r1 = deque.steal();
    result.r2 = result.r1 < 0 ? -1 : payload;
  }

  @Arbiter
  public void count(III_Result result) {
    result.r3 = deque.recycle();
  }
}
