package dev.greyset.marker.internal.simulation;

import static dev.greyset.marker.internal.simulation.Costs.LINE_TRANSFER;
import static dev.greyset.marker.internal.simulation.Costs.MOVE;
import static dev.greyset.marker.internal.simulation.Costs.REFUSAL;
import static dev.greyset.marker.internal.simulation.Costs.SWEEP;
import static dev.greyset.marker.internal.simulation.Costs.SWEPT_BYTES_PER_STEP;
import static org.assertj.core.api.Assertions.assertThat;

import dev.greyset.deques.AbpKind;
import dev.greyset.deques.DequeCosts;
import dev.greyset.deques.DequeGroup;
import dev.greyset.deques.DequeOwner;
import dev.greyset.deques.GroupSize;
import dev.greyset.deques.Spec;
import dev.greyset.marker.Overflow;
import dev.greyset.marker.OverflowPolicy;
import dev.greyset.marker.Space;
import dev.greyset.marker.internal.grey.Entries;
import dev.greyset.marker.internal.marks.MarkBytes;
import dev.greyset.marker.internal.overflow.PolicyContext;
import java.util.List;
import java.util.OptionalLong;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** What single operations are charged, on deques of 10 entries. */
class MeteringTest {
  private static final int PUSH = 100;
  private static final int POP = 10_000;
  private static final int STEAL = 1_000_000;
  private static final GroupSize SIZE = new GroupSize(1, 1, OptionalLong.empty());
  private static final Space SPACE = new Space(0, 1 << 20, 8, 16);

  private final Meter meter = new Meter();

  @AutoClose
  private final DequeGroup group =
      new MeteredGroup(
          new AbpKind().create(SIZE, Spec.parse("abp:capacity=10")),
          SIZE,
          new DequeCosts(PUSH, POP, STEAL),
          meter);

  @AutoClose private final MarkBytes marks = MarkBytes.allocate(SPACE, false);

  private final DequeOwner deque = group.owner(0);

  private long costOf(Runnable operation) {
    long before = meter.worked();
    operation.run();
    return meter.worked() - before;
  }

  private Overflow overflow(String policy) {
    PolicyContext context =
        new PolicyContext(
            List.of(deque),
            SPACE.bytes(),
            SPACE.alignment(),
            OptionalLong.empty(),
            new Entries(SPACE),
            marks,
            nanos -> {});
    Overflow overflow =
        new MeteredOverflow(OverflowPolicy.named(policy), context, meter, new Timeline(1, 1));
    overflow.reset();
    return overflow;
  }

  @Test
  void aStealCostsTheKindsFigureAndALineTransfer() {
    assertThat(costOf(() -> deque.push(8))).isEqualTo(PUSH);
    assertThat(costOf(() -> group.thief(0).steal(0))).isEqualTo(STEAL + LINE_TRANSFER);
    assertThat(costOf(deque::pop)).isEqualTo(POP);
  }

  @Test
  void aBatchPaysForOnePop() {
    long[] entries = new long[20];
    assertThat(costOf(() -> deque.pushAll(entries, 2, 8))).isEqualTo(6 * PUSH);
    assertThat(costOf(() -> deque.pushAll(entries, 0, 20))).as("4 fit").isEqualTo(5 * PUSH);
    assertThat(costOf(() -> deque.popSome(entries, 4))).isEqualTo(POP + 3 * PUSH);
  }

  @Test
  void aPolicyPaysForTheRefusalAndForEachEntryThatItMoves() {
    deque.pushAll(new long[10], 0, 10);
    try (Overflow list = overflow("locked-list")) {
      assertThat(costOf(() -> list.put(0, 8))).isEqualTo(REFUSAL + 5 * (POP + MOVE) + PUSH + MOVE);
      assertThat(costOf(() -> list.take(0))).isEqualTo(MOVE + 4 * (PUSH + MOVE));
      assertThat(costOf(() -> list.take(0))).isZero();
    }
  }

  /** The object lies 256 bytes into a region of 512, which is all that {@code rescan} sweeps. */
  @Test
  void aSweepCostsItsDistance() {
    long object = 4096 + 256;
    marks.claim(object);
    try (Overflow rescan = overflow("rescan")) {
      rescan.put(0, 8);
      rescan.put(0, object);
      assertThat(costOf(() -> rescan.take(0))).as("the entry held").isEqualTo(MOVE);
      assertThat(costOf(() -> rescan.take(0))).isEqualTo(SWEEP + 256 / SWEPT_BYTES_PER_STEP + MOVE);
      assertThat(costOf(() -> rescan.take(0))).isEqualTo(SWEEP + 255 / SWEPT_BYTES_PER_STEP);
      assertThat(costOf(() -> rescan.take(0))).isZero();
    }
  }
}
