package dev.greyset.deques.jcstress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.III_Result;

/** A pop and a steal race for the only entry. The outcome is: popped, stolen, entries left. */
@JCStressTest
@Outcome(id = "1, -1, 0", expect = ACCEPTABLE, desc = "The owner won.")
@Outcome(id = "-1, 1, 0", expect = ACCEPTABLE, desc = "The thief won.")
@Outcome(expect = FORBIDDEN, desc = "The entry was lost or taken twice.")
@State
public class LastEntryRace {
  private final Fixture deque = Fixture.take();

  public LastEntryRace() {
    deque.owner.push(1);
  }

  @Actor
  public void owner(III_Result result) {
    result.r1 = (int) deque.owner.pop();
  }

  @Actor
  public void thief(III_Result result) {
    result.r2 = deque.steal();
  }

  @Arbiter
  public void count(III_Result result) {
    result.r3 = deque.recycle();
  }
}
