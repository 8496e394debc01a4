package dev.greyset.deques.jcstress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.IIII_Result;

/**
 * A pop races two steals for two entries. The fence in the pop is there to stop owner and thief
 * both taking the second. The outcome is: popped, first stolen, second stolen, entries left.
 */
@JCStressTest
@Outcome(id = "-1, 1, 2, 0", expect = ACCEPTABLE, desc = "The thief took both.")
@Outcome(
    id = {"2, 1, -1, 0", "2, -1, 1, 0"},
    expect = ACCEPTABLE,
    desc = "Each took one.")
@Outcome(id = "2, -1, -1, 1", expect = ACCEPTABLE, desc = "The thief was put off twice.")
@Outcome(expect = FORBIDDEN, desc = "An entry was lost or taken twice.")
@State
public class EndsMeetRace {
  private final Fixture deque = Fixture.take();

  public EndsMeetRace() {
    // A split deque shares half of a batch, so this leaves two entries that can both be stolen.
    deque.owner.pushAll(new long[] {1, 2, 3, 4}, 0, 4);
    deque.owner.pop();
    deque.owner.pop();
  }

  @Actor
  public void owner(IIII_Result result) {
    result.r1 = (int) deque.owner.pop();
  }

  @Actor
  public void thief(IIII_Result result) {
    result.r2 = deque.steal();
    result.r3 = deque.steal();
  }

  @Arbiter
  public void count(IIII_Result result) {
    result.r4 = deque.recycle();
  }
}
