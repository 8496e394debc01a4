package dev.greyset.deques.testing;

import static dev.greyset.deques.DequeOwner.NO_ENTRY;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.greyset.deques.DequeGroup;
import dev.greyset.deques.DequeKind;
import dev.greyset.deques.DequeOwner;
import dev.greyset.deques.GroupSize;
import dev.greyset.deques.Spec;
import dev.greyset.deques.Steal;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * What every {@link DequeKind} must do. A subclass names the kind and inherits the tests.
 *
 * <pre>{@code
 * class MyKindTest extends DequeContract {
 *   protected DequeKind kind() {
 *     return new MyKind();
 *   }
 * }
 * }</pre>
 */
public abstract class DequeContract {
  private final List<DequeGroup> groups = new ArrayList<>();

  /** For subclasses. */
  protected DequeContract() {}

  /** The kind under test. */
  protected abstract DequeKind kind();

  /** Its options, such as {@code node=8,group=1}. None by default. */
  protected String options() {
    return "";
  }

  /** A budget that serves 8 workers, each with 16 entries or more, yet fills up quickly. */
  protected long budgetBytes() {
    return 64 * 1024;
  }

  /**
   * Whether entries may be private, as in a split deque. A steal may then report an empty deque,
   * but the owner's next pop and push must make the oldest entry stealable.
   */
  protected boolean hidesEntries() {
    return false;
  }

  /** Makes a group within {@link #budgetBytes} that is closed when the test ends. */
  protected final DequeGroup newGroup(int workers) {
    return newGroup(GroupSize.forWorkers(workers).withBudget(budgetBytes()));
  }

  /** Makes a group that is closed when the test ends. */
  protected final DequeGroup newGroup(GroupSize size) {
    String name = kind().name();
    DequeGroup group =
        kind().create(size, Spec.parse(options().isEmpty() ? name : name + ":" + options()));
    groups.add(group);
    return group;
  }

  /** Closes the groups that the test made. */
  @AfterEach
  protected final void closeGroups() {
    groups.forEach(DequeGroup::close);
  }

  private CheckedDeque checked(DequeGroup group, int deque) {
    return new CheckedDeque(group, deque, hidesEntries(), budgetBytes());
  }

  @Test
  final void freshDequeIsEmptyAndStaysUsable() {
    CheckedDeque deque = checked(newGroup(2), 0);
    for (int i = 0; i < 3; i++) {
      deque.pop();
      deque.popSome(4);
      deque.steal();
    }
    assertTrue(deque.push());
    deque.pop();
    deque.pop();
  }

  @Test
  final void ownerTakesTheNewestAndThiefTheOldest() {
    CheckedDeque deque = checked(newGroup(2), 1);
    assertEquals(10, deque.pushAll(10));
    for (int i = 0; i < 6; i++) {
      deque.steal();
      deque.pop();
    }
  }

  @Test
  final void entriesKeepAllTheirBits() {
    DequeOwner owner = newGroup(1).owner(0);
    for (long entry : new long[] {0, 1L << 31, 1L << 32, Long.MAX_VALUE}) {
      assertTrue(owner.push(entry));
      assertEquals(entry, owner.pop());
    }
  }

  @Test
  final void fullDequeRefusesAndLosesNothing() {
    CheckedDeque deque = checked(newGroup(8), 3);
    assertTrue(deque.fill() >= 16);
    assertFalse(deque.push());
    assertEquals(0, deque.pushAll(5));
    deque.popAll();
    assertTrue(deque.push());
  }

  @Test
  final void dequesDoNotDisturbEachOther() {
    DequeGroup group = newGroup(8);
    List<CheckedDeque> deques = new ArrayList<>();
    for (int i = 0; i < 8; i++) {
      deques.add(checked(group, i));
      assertEquals(4, deques.get(i).pushAll(4));
    }
    deques.forEach(CheckedDeque::fill);
    deques.forEach(CheckedDeque::steal);
    deques.forEach(CheckedDeque::popAll);
  }

  @Test
  final void memoryIsReusedRoundAfterRound() {
    CheckedDeque deque = checked(newGroup(2), 0);
    long first = deque.fill();
    for (int round = 0; round < 6; round++) {
      if (round % 2 == 0) {
        deque.stealAll();
      }
      deque.popAll();
      long held = deque.fill();
      assertTrue(held >= first / 2, "held " + first + " entries at first, now " + held);
    }
  }

  @Test
  final void indicesWrapAroundOrRestart() {
    CheckedDeque deque = checked(newGroup(8), 0);
    for (long i = 0; i < 3 * budgetBytes() / Long.BYTES; i++) {
      if (!deque.push()) {
        deque.popAll();
        assertTrue(deque.push());
      }
      if (deque.size() > 5) {
        deque.steal();
      }
    }
    deque.popAll();
  }

  @Test
  final void randomOperationsMatchASequentialDeque() {
    for (int seed = 0; seed < 4; seed++) {
      checked(newGroup(8), seed).runAtRandom(seed, 3_000);
    }
  }

  @Test
  final void batchesHonourTheirBounds() {
    DequeOwner owner = newGroup(1).owner(0);
    long[] entries = {9, 1, 2, 3, 9};
    assertEquals(0, owner.pushAll(entries, 2, 2));
    assertEquals(3, owner.pushAll(entries, 1, 4));
    assertThrows(IndexOutOfBoundsException.class, () -> owner.pushAll(entries, 5, 6));
    assertThrows(IndexOutOfBoundsException.class, () -> owner.pushAll(entries, -1, 2));
    assertThrows(IndexOutOfBoundsException.class, () -> owner.popSome(entries, 0));
    assertThrows(IndexOutOfBoundsException.class, () -> owner.popSome(entries, 6));
    assertArrayEquals(new long[] {3, 2, 1}, drain(owner));
  }

  @Test
  final void resetEmptiesEveryDequeAndRestartsThePeak() {
    DequeGroup group = newGroup(2);
    long freshPeak = group.peakBytes();
    checked(group, 1).pushAll(3);
    CheckedDeque before = checked(group, 0);
    long held = before.fill();
    before.steal();
    group.reset();
    assertTrue(!kind().grows() || group.peakBytes() < held * Long.BYTES, "the peak was kept");
    assertTrue(kind().grows() || group.peakBytes() == freshPeak, "a fixed kind's peak changed");
    checked(group, 1).steal();
    checked(group, 1).pop();
    CheckedDeque after = checked(group, 0);
    assertTrue(after.fill() >= held / 2);
    after.popAll();
  }

  @Test
  final void worksWithNoBudgetAndNoThieves() {
    DequeOwner owner = newGroup(new GroupSize(1, 0, OptionalLong.empty())).owner(0);
    assertTrue(owner.push(7));
    assertArrayEquals(new long[] {7}, drain(owner));
  }

  @Test
  final void negativeEntriesAreRejected() {
    DequeOwner owner = newGroup(1).owner(0);
    assertThrows(IllegalArgumentException.class, () -> owner.push(NO_ENTRY));
    assertThrows(IllegalArgumentException.class, () -> owner.push(Long.MIN_VALUE));
    assertThrows(IllegalArgumentException.class, () -> owner.pushAll(new long[] {-2, 1}, 0, 2));
    assertEquals(0, owner.size());
    assertEquals(NO_ENTRY, owner.pop());
  }

  @Test
  final void handlesAreStableAndLimited() {
    DequeGroup group = newGroup(new GroupSize(2, 3, OptionalLong.of(budgetBytes())));
    assertSame(group.owner(1), group.owner(1));
    assertSame(group.thief(2), group.thief(2));
    for (int deque : new int[] {-1, 2}) {
      assertThrows(IndexOutOfBoundsException.class, () -> group.owner(deque));
      assertThrows(IndexOutOfBoundsException.class, () -> group.thief(0).steal(deque));
    }
    assertThrows(IndexOutOfBoundsException.class, () -> group.thief(0).stealSome(2, 2, e -> {}));
    assertThrows(IllegalArgumentException.class, () -> group.thief(0).stealSome(0, 0, e -> {}));
    assertThrows(IndexOutOfBoundsException.class, () -> group.thief(-1));
    assertThrows(IndexOutOfBoundsException.class, () -> group.thief(3));
  }

  @Test
  final void impossibleRequestsAreRejected() {
    GroupSize size = GroupSize.forWorkers(8);
    Spec unknown = Spec.parse(kind().name() + ":no-such-option=1");
    assertThrows(IllegalArgumentException.class, () -> kind().create(size, unknown));
    assertThrows(IllegalArgumentException.class, () -> newGroup(size.withBudget(8)));
  }

  @Test
  final void closedGroupThrowsOrDoesNothing() {
    DequeGroup group = newGroup(2);
    DequeOwner owner = group.owner(0);
    var thief = group.thief(1);
    assertEquals(3, checked(group, 0).pushAll(3));
    group.close();
    assertNoEffect(() -> owner.push(1));
    assertNoEffect(() -> owner.pushAll(new long[2], 0, 2) > 0);
    assertNoEffect(() -> thief.steal(0) == Steal.TAKEN);
    assertNoEffect(() -> owner.pop() != NO_ENTRY);
    assertNoEffect(() -> owner.popSome(new long[2], 2) > 0);
    group.close();
  }

  @Test
  final void everyEntryIsDeliveredExactlyOnce() throws InterruptedException {
    deliverExactlyOnce(40_000);
  }

  @Test
  @Tag("stress")
  final void everyEntryIsDeliveredExactlyOnceInALongRun() throws InterruptedException {
    deliverExactlyOnce(2_000_000);
  }

  private void deliverExactlyOnce(int entriesPerWorker) throws InterruptedException {
    int workers = Math.max(8, Runtime.getRuntime().availableProcessors() + 1);
    long budget = budgetBytes() * workers / 8;
    DequeGroup group = newGroup(GroupSize.forWorkers(workers).withBudget(budget));
    long heldBefore = new CheckedDeque(group, 0, hidesEntries(), budget).fill();
    group.reset();
    Races.deliverExactlyOnce(group, workers, entriesPerWorker);
    long heldAfter = new CheckedDeque(group, 0, hidesEntries(), budget).fill();
    assertTrue(heldAfter >= heldBefore / 2, "room fell from " + heldBefore + " to " + heldAfter);
  }

  @Test
  final void closingUnderRunningThreadsDoesNotCrash() throws InterruptedException {
    for (int round = 0; round < 3; round++) {
      Races.closeUnderRunningThreads(newGroup(3), 3);
    }
  }

  @Test
  final void sharingHandlesNeitherCrashesNorHangs() throws InterruptedException {
    Races.shareHandles(newGroup(2));
  }

  private static long[] drain(DequeOwner owner) {
    return LongStream.generate(owner::pop).takeWhile(entry -> entry != NO_ENTRY).toArray();
  }

  private static void assertNoEffect(BooleanSupplier hadEffect) {
    try {
      assertFalse(hadEffect.getAsBoolean(), "an operation took effect after close()");
    } catch (IllegalStateException allowed) {
      // The other permitted outcome.
    }
  }
}
