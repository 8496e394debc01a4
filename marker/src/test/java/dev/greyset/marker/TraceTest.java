package dev.greyset.marker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TraceTest {
  private static final Pattern SLICE =
      Pattern.compile(
          "\"name\":\"([a-z ]+)\",\"ph\":\"X\".*\"tid\":(\\d+),\"ts\":([\\d.]+),\"dur\":([\\d.]+)");
  private static final TestGraph GRAPH = TestGraph.random(20_000, 1);
  private static final MarkerOptions PLAIN = MarkerOptions.defaults().withLoop(Loop.PLAIN);

  /** Asserts that each track covers the cycle without gap or overlap, and adds up its times. */
  private static Map<String, Long> totals(Marker marker, MarkResult result) {
    Map<String, Long> totals = new HashMap<>();
    long[] ends = new long[result.workers().size()];
    for (Matcher slice = SLICE.matcher(marker.chromeTrace()); slice.find(); ) {
      int worker = Integer.parseInt(slice.group(2)) - 1;
      long length = Long.parseLong(slice.group(4).replace(".", ""));
      assertThat(Long.parseLong(slice.group(3).replace(".", ""))).isEqualTo(ends[worker]);
      ends[worker] += length;
      totals.merge(slice.group(1), length, Long::sum);
    }
    assertThat(ends).containsOnly(result.elapsed());
    return totals;
  }

  @ParameterizedTest
  @ValueSource(strings = {"dynamic:node=4", "abp"})
  void aSimulationIsShownAsItRanUntraced(String kind) {
    MarkerOptions options =
        PLAIN
            .withThreads(8)
            .withSimulation(2)
            .withDeque(kind)
            .withStackMemory(4096)
            .withOverflow("locked-list");
    try (Marker untraced = new Marker(GRAPH, options);
        Marker traced = new Marker(GRAPH, options.withTrace(true))) {
      MarkResult expected = untraced.mark(TestGraph.roots(0));
      traced.mark(TestGraph.roots(1));
      MarkResult result = traced.mark(TestGraph.roots(0));

      assertThat(result.elapsed()).isEqualTo(expected.elapsed());
      assertThat(result.workers()).isEqualTo(expected.workers());
      assertThat(totals(traced, result))
          .containsOnlyKeys("scanning", "stealing", "waiting for a lock", "descheduled", "idle")
          .containsEntry("waiting for a lock", result.lockWaitNanos());
      assertThat(traced.chromeTrace().contains("pool nodes in use")).isEqualTo(!kind.equals("abp"));
      assertThatIllegalStateException().isThrownBy(untraced::chromeTrace);
    }
  }

  @Test
  void aThreadsWaitForALockIsOnItsTrack() {
    AtomicBoolean contended = new AtomicBoolean();
    Lock[] lock = new Lock[1];
    OverflowPolicy lending =
        new OverflowPolicy() {
          @Override
          public String name() {
            return "lending";
          }

          @Override
          public Overflow create(Overflow.Context context) {
            lock[0] = context.newLock();
            return OverflowPolicy.named("rescan").create(context);
          }
        };
    Visitor visitor =
        (worker, object) -> {
          if (!contended.getAndSet(true)) {
            ReentrantLock real = (ReentrantLock) lock[0];
            new Thread(
                    () -> {
                      real.lock();
                      try {
                        Waits.until(real::hasQueuedThreads);
                      } finally {
                        real.unlock();
                      }
                    })
                .start();
            Waits.until(real::isLocked);
            real.lock();
            try {
              assertThat(real.hasQueuedThreads()).isFalse();
            } finally {
              real.unlock();
            }
          }
        };
    try (Marker marker =
        new Marker(
            GRAPH,
            PLAIN.withThreads(4).withOverflow(lending).withVisitor(visitor).withTrace(true))) {
      MarkResult result = marker.mark(TestGraph.roots(0));

      assertThat(totals(marker, result))
          .containsEntry("waiting for a lock", result.lockWaitNanos())
          .containsKey("scanning")
          .doesNotContainKey("descheduled");
      assertThat(marker.chromeTrace()).contains("deque length 0", "peak stack bytes");
    }
  }
}
