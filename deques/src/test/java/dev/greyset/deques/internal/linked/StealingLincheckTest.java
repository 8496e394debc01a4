package dev.greyset.deques.internal.linked;

import static dev.greyset.deques.internal.linked.Subject.NODE_BYTES;
import static dev.greyset.deques.modelcheck.StealRule.SYNCHRONIZABLE;

import dev.greyset.deques.internal.memory.ArrayMemory;
import dev.greyset.deques.modelcheck.DequeModel;
import dev.greyset.deques.modelcheck.ModelCheck;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Model-checks the linked kinds as work-stealing deques that run out of nodes. */
@Tag("lincheck")
@Tag("thorough")
public class StealingLincheckTest {
  private static final int BUDGET = 3 * NODE_BYTES;

  public static class OffHeap extends DequeModel {
    public OffHeap() {
      super(
          new LinkedGroup(size(BUDGET), shape -> new SundellTsigasDeques(shape, ArrayMemory::new)),
          SYNCHRONIZABLE);
    }
  }

  public static class LockFree extends DequeModel {
    public LockFree() {
      super(new LinkedGroup(size(BUDGET), HeapDeques::lockFree), SYNCHRONIZABLE);
    }
  }

  public static class Locking extends DequeModel {
    public Locking() {
      super(new LinkedGroup(size(BUDGET), HeapDeques::locking), SYNCHRONIZABLE);
    }
  }

  @Test
  void sundellTsigas() {
    ModelCheck.of(OffHeap.class).classicRaces().interleavings(25).run();
  }

  @Test
  void linkedLockFree() {
    ModelCheck.of(LockFree.class).classicRaces().interleavings(50).run();
  }

  @Test
  void linkedLocking() {
    ModelCheck.of(Locking.class).classicRaces().interleavings(50).blocking().run();
  }
}
