package dev.greyset.marker.internal.simulation;

import static dev.greyset.marker.internal.simulation.Costs.CAS;
import static dev.greyset.marker.internal.simulation.Costs.LINE_TRANSFER;
import static dev.greyset.marker.internal.simulation.Costs.SLICE;
import static dev.greyset.marker.internal.simulation.Costs.WAKE;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Workers that each take one action at time 0, against times that are worked out on paper. */
class ScriptedTest {
  private final Meter meter = new Meter();
  private SimulatedLock lock;
  private int poolVisits;

  private long[] finishingTimes(Runnable... actions) {
    return finishingTimes(1, 0, actions);
  }

  private long[] finishingTimes(int multiprogramming, long seed, Runnable... actions) {
    Timeline timeline = new Timeline(actions.length, multiprogramming);
    lock = new SimulatedLock(meter, new LockQueue(timeline));
    meter.watchPool(() -> poolVisits);
    timeline.reset(new SplittableRandom(seed));
    IntStream.range(0, actions.length).forEach(worker -> timeline.wake(worker, 0));
    long[] times = new long[actions.length];
    boolean[] acted = new boolean[actions.length];
    timeline.run(
        worker -> {
          times[worker.index] = timeline.now();
          if (acted[worker.index]) {
            return false;
          }
          acted[worker.index] = true;
          meter.startAction(worker);
          actions[worker.index].run();
          meter.write();
          return true;
        });
    assertThat(timeline.freeParked()).isFalse();
    return times;
  }

  private void section(long before, long inside) {
    meter.charge(before);
    holding(() -> meter.charge(inside));
  }

  private void holding(Runnable inside) {
    lock.lock();
    try {
      inside.run();
    } finally {
      lock.unlock();
    }
  }

  private void visitPool(long before, int visits) {
    meter.charge(before);
    poolVisits += visits;
  }

  @Test
  void sectionsThatDoNotOverlapWaitForNothingWhicheverTookEffectFirst() {
    assertThat(finishingTimes(() -> section(10_000, 100), () -> section(0, 100)))
        .containsExactly(10_100 + 2 * CAS + LINE_TRANSFER, 100 + 2 * CAS);
    assertThat(lock.waited()).isZero();
  }

  @Test
  void aWaiterGetsTheLockAWakeUpAfterItsRelease() {
    long release = 100 + CAS + 1000;
    assertThat(finishingTimes(() -> section(100, 1000), () -> section(200, 300)))
        .containsExactly(release + CAS, release + WAKE + LINE_TRANSFER + 300 + 2 * CAS);
    assertThat(lock.waited()).isEqualTo(release + WAKE - 200);
  }

  @Test
  void aWaiterThatLosesToABargerParksAgainAndStaysFirst() {
    Runnable barger =
        () -> {
          section(0, 1000);
          section(10, 2 * WAKE);
        };
    long lastRelease = 1010 + 2 * WAKE + 3 * CAS;
    long firstIn = lastRelease + WAKE;
    long firstOut = firstIn + CAS + LINE_TRANSFER + 70;
    long secondIn = firstOut + WAKE;
    assertThat(finishingTimes(barger, () -> section(300, 90), () -> section(200, 70)))
        .containsExactly(
            lastRelease + CAS, secondIn + LINE_TRANSFER + 90 + 2 * CAS, firstOut + CAS);
    assertThat(lock.waited()).isEqualTo(firstIn - 200 + secondIn - 300);
  }

  @Test
  void aSecondReleaseDoesNotPutOffAWakeUp() {
    Runnable twice =
        () -> {
          section(0, 1000);
          section(1, 1);
        };
    finishingTimes(twice, () -> section(200, 0));
    assertThat(lock.waited()).isEqualTo(CAS + 1000 + WAKE - 200);
  }

  @Test
  void aNestedSectionDoesNotReleaseTheLock() {
    Runnable nested =
        () -> {
          section(0, 10);
          meter.charge(990);
        };
    finishingTimes(() -> holding(nested), () -> section(200, 0));
    assertThat(lock.waited()).isEqualTo(CAS + 1000 + WAKE - 200);
  }

  @Test
  void aHolderCanBeDescheduledAndAWaiterWakesOnlyInItsOwnSlice() {
    int lateWakeUps = 0;
    for (long seed = 0; seed < 20; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      TimeSlices holder = new TimeSlices(4);
      TimeSlices waiter = new TimeSlices(4);
      holder.reset(random.split(), true);
      waiter.reset(random.split(), false);
      long release = holder.after(0, CAS + 10L * SLICE);
      long arrival = waiter.after(0, 100);
      long wakeUp = waiter.after(release + WAKE, 0);
      finishingTimes(4, seed, () -> section(0, 10L * SLICE), () -> section(100, 0));
      assertThat(lock.waited()).isEqualTo(wakeUp - arrival).isGreaterThan(15L * SLICE);
      lateWakeUps += wakeUp > release + WAKE ? 1 : 0;
    }
    assertThat(lateWakeUps).isBetween(10, 19);
  }

  @Test
  void visitsToThePoolQueueAndMoveItsLine() {
    assertThat(finishingTimes(() -> visitPool(0, 1), () -> visitPool(0, 1), () -> visitPool(0, 1)))
        .containsExactly(CAS, 2 * CAS + LINE_TRANSFER, 3 * CAS + 2 * LINE_TRANSFER);
  }

  @Test
  void thePoolsLineStaysWithItsLastVisitor() {
    assertThat(finishingTimes(() -> visitPool(10_000, 3), () -> visitPool(0, 2)))
        .containsExactly(10_000 + LINE_TRANSFER + 3 * CAS, 2 * CAS);
  }

  @Test
  void aVisitFromWithinASectionLengthensIt() {
    finishingTimes(() -> holding(() -> visitPool(1000, 5)), () -> section(200, 0));
    assertThat(lock.waited()).isEqualTo(6 * CAS + 1000 + WAKE - 200);
  }

  /** Worker 0 loses its processor in the middle of a visit. */
  @Test
  void aDescheduledVisitorHoldsNobodyUp() {
    int overtaken = 0;
    for (long seed = 0; seed < 20; seed++) {
      poolVisits = 0;
      long[] alone = finishingTimes(2, seed, () -> {}, () -> visitPool(SLICE + 1000, 0));
      long[] times =
          finishingTimes(2, seed, () -> visitPool(SLICE - 1, 2), () -> visitPool(SLICE + 1000, 1));
      assertThat(times[1] - alone[1]).isEqualTo(CAS + LINE_TRANSFER);
      overtaken += times[1] < times[0] ? 1 : 0;
    }
    assertThat(overtaken).isPositive();
  }
}
