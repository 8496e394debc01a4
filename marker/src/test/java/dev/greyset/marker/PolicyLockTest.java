package dev.greyset.marker;

import static dev.greyset.deques.DequeOwner.NO_ENTRY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A plug-in policy with two locks from its context, which it uses when a worker polls it. */
class PolicyLockTest {
  private static final long OWN_WAIT = 1;
  private static final TestGraph GRAPH = TestGraph.random(20_000, 1);

  private final Lock[] locks = new Lock[2];
  private IntConsumer onPoll = worker -> {};

  private final class Policy implements OverflowPolicy, Overflow {
    @Override
    public String name() {
      return "locking";
    }

    @Override
    public Overflow create(Context context) {
      locks[0] = context.newLock();
      locks[1] = context.newLock();
      return this;
    }

    @Override
    public boolean put(int worker, long entry) {
      return false;
    }

    @Override
    public long take(int worker) {
      return NO_ENTRY;
    }

    @Override
    public void poll(int worker) {
      onPoll.accept(worker);
    }

    @Override
    public long lockWaitNanos() {
      return OWN_WAIT;
    }

    @Override
    public void reset() {
      holding(locks[0], () -> {});
    }
  }

  private MarkerOptions options(int workers) {
    return MarkerOptions.defaults()
        .withLoop(Loop.PLAIN)
        .withThreads(workers)
        .withOverflow(new Policy());
  }

  private static void holding(Lock lock, Runnable action) {
    lock.lock();
    try {
      action.run();
    } finally {
      lock.unlock();
    }
  }

  private void takeAndRelease(String method) {
    try {
      switch (method) {
        case "lock" -> locks[1].lock();
        case "lockInterruptibly" -> locks[1].lockInterruptibly();
        default -> assertThat(locks[1].tryLock(1, TimeUnit.HOURS)).isTrue();
      }
      locks[1].unlock();
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"lock", "lockInterruptibly", "tryLock"})
  void theMarkerAddsRealWaitsToThePolicysOwn(String method) throws Exception {
    onPoll = worker -> takeAndRelease(method);
    try (Marker marker = new Marker(GRAPH, options(1))) {
      FutureTask<MarkResult> cycle = new FutureTask<>(() -> marker.mark(TestGraph.roots(0)));
      Thread thread = new Thread(cycle);
      holding(
          locks[1],
          () -> {
            thread.start();
            Waits.until(() -> LockSupport.getBlocker(thread) != null);
          });
      assertThat(cycle.get().lockWaitNanos()).isGreaterThan(OWN_WAIT);
      assertThat(marker.mark(TestGraph.roots(0)).lockWaitNanos()).isEqualTo(OWN_WAIT);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"lock", "lockInterruptibly", "tryLock"})
  void aSimulationCountsOnlyItsOwnWaits(String method) {
    onPoll = worker -> takeAndRelease(method);
    try (Marker alone = new Marker(GRAPH, options(1).withSimulation(1))) {
      assertThat(alone.mark(TestGraph.roots(0)).lockWaitNanos()).isZero();
    }
    try (Marker crowded = new Marker(GRAPH, options(64).withSimulation(1))) {
      assertThat(crowded.mark(TestGraph.roots(0)).lockWaitNanos()).isPositive();
    }
  }

  @Test
  void aSimulationReportsALockThatIsNotReleased() {
    onPoll = worker -> locks[0].lock();
    failsAndRecovers("without releasing");
  }

  @Test
  void aSimulationReportsADeadlock() {
    onPoll = worker -> holding(locks[worker % 2], () -> holding(locks[1 - worker % 2], () -> {}));
    failsAndRecovers("deadlocked");
  }

  private void failsAndRecovers(String message) {
    try (Marker marker = new Marker(GRAPH, options(64).withSimulation(1))) {
      assertThatIllegalStateException()
          .isThrownBy(() -> marker.mark(TestGraph.roots(0)))
          .withMessageContaining(message);
      onPoll = worker -> takeAndRelease("lock");
      assertThat(marker.mark(TestGraph.roots(0)).completed()).isTrue();
      assertThat(TestGraph.marked(marker)).isEqualTo(GRAPH.reachable(0));
    }
  }
}
