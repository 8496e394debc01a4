package dev.greyset.marker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class MarkerTest {
  private static final TestGraph GRAPH = TestGraph.random(20_000, 1);
  private static final MarkerOptions FOUR = MarkerOptions.defaults().withThreads(4);

  @ParameterizedTest
  @EnumSource(Loop.class)
  void marksExactlyWhatIsReachableCycleAfterCycle(Loop loop) {
    try (Marker marker = new Marker(GRAPH, FOUR.withLoop(loop))) {
      for (int root = 0; root < 50; root++) {
        BitSet reachable = GRAPH.reachable(root);
        assertThat(marker.mark(TestGraph.roots(root, TestGraph.NULL, root)).completed()).isTrue();
        assertThat(TestGraph.marked(marker)).isEqualTo(reachable);
        assertThat(marker.markedObjects()).isEqualTo(reachable.cardinality());
        assertThat(marker.markedBytes()).isEqualTo(24L * reachable.cardinality());
      }
    }
  }

  @Test
  void isMarkedAnswersForObjectsAlone() {
    try (Marker marker = new Marker(TestGraph.list(3), FOUR)) {
      marker.mark(TestGraph.roots(1));
      assertThat(
              LongStream.range(-2, 12)
                  .map(word -> TestGraph.START + 8 * word)
                  .filter(marker::isMarked))
          .containsExactly(TestGraph.reference(1), TestGraph.reference(2));
    }
  }

  @Test
  void thePlainLoopPassesEachObjectThroughADequeOnce() {
    try (Marker marker = new Marker(GRAPH, FOUR.withLoop(Loop.PLAIN))) {
      MarkResult result = marker.mark(TestGraph.roots(0));
      assertThat(marker.markedObjects())
          .isEqualTo(result.total(WorkerStats::scanned))
          .isEqualTo(result.total(WorkerStats::pushes))
          .isEqualTo(result.total(WorkerStats::pops) + result.total(WorkerStats::steals));
      assertThat(result.workers()).allMatch(w -> w.idle() >= 0 && w.idle() <= result.elapsed());
    }
  }

  @ParameterizedTest
  @CsvSource({"100, 100", "2048, 2048", "10000, 2049"})
  void aLargeArrayGoesOnTheDequeAChunkAtATime(int slots, long peakDepth) {
    try (Marker marker =
        new Marker(TestGraph.array(slots), FOUR.withThreads(1).withLoop(Loop.PLAIN))) {
      assertThat(marker.mark(TestGraph.roots(0)).total(WorkerStats::peakDepth))
          .isEqualTo(peakDepth);
      assertThat(marker.markedObjects()).isEqualTo(slots + 1);
    }
  }

  @ParameterizedTest
  @CsvSource({"PLAIN, rescan", "TUNED, rescan", "TUNED, private-stack"})
  void visitsEachLiveObjectOnceEvenWhenDequesOverflow(Loop loop, String policy) {
    AtomicIntegerArray visits = new AtomicIntegerArray(20_000);
    MarkerOptions options =
        new ListKind(8)
            .options()
            .withThreads(4)
            .withLoop(loop)
            .withOverflow(policy)
            .withVisitor((worker, object) -> visits.incrementAndGet(TestGraph.id(object)));
    BitSet reachable = GRAPH.reachable(0);
    try (Marker marker = new Marker(GRAPH, options)) {
      for (int cycle = 0; cycle < 20; cycle++) {
        assertThat(marker.mark(TestGraph.roots(0)).total(WorkerStats::overflows)).isPositive();
      }
    }
    assertThat(
            IntStream.range(0, 20_000).filter(id -> visits.get(id) != (reachable.get(id) ? 20 : 0)))
        .isEmpty();
  }

  @Test
  void furtherRoundsKeepTheMarks() {
    try (Marker marker = new Marker(TestGraph.list(100), FOUR)) {
      assertThatIllegalStateException().isThrownBy(() -> marker.markMore(Roots.of()));
      marker.mark(TestGraph.roots(90));
      MarkResult result = marker.markMore(TestGraph.roots(70));
      assertThat(marker.markedObjects()).isEqualTo(30);
      assertThat(result.total(WorkerStats::scanned)).isEqualTo(30);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "PLAIN, rescan, 1",
    "PLAIN, locked-list, 300",
    "TUNED, private-stack, 7",
    "TUNED, rescan, 3000"
  })
  void incrementsStayWithinTheirBoundAndAddUp(Loop loop, String policy, int bound) {
    MarkerOptions options =
        new ListKind(64).options().withThreads(4).withLoop(loop).withOverflow(policy);
    try (Marker marker = new Marker(GRAPH, options)) {
      marker.begin(TestGraph.roots(0));
      long scanned = 0;
      MarkResult result = marker.advance(bound);
      for (; result.outcome() == Outcome.PAUSED; result = marker.advance(bound)) {
        scanned += bound;
        assertThat(result.total(WorkerStats::scanned)).isEqualTo(scanned);
      }
      assertThat(result.completed()).isTrue();
      assertThat(scanned).isPositive();
      assertThat(TestGraph.marked(marker)).isEqualTo(GRAPH.reachable(0));
    }
  }

  @Test
  void aNewCycleDiscardsAPausedOne() {
    try (Marker marker = new Marker(GRAPH, FOUR)) {
      marker.begin(TestGraph.roots(0));
      assertThat(marker.advance(5000).outcome()).isEqualTo(Outcome.PAUSED);
      assertThat(marker.mark(Roots.of()).completed()).isTrue();
      assertThat(marker.markedObjects()).isZero();
    }
  }

  @ParameterizedTest
  @EnumSource(Loop.class)
  void usesACollectorsOwnMarks(Loop loop) {
    BitSet bits = new BitSet();
    MarkState own = new BitMarks(bits, TestGraph.START, TestGraph.SIZE);
    MarkerOptions options =
        new ListKind(8).options().withThreads(3).withOverflow("rescan").withLoop(loop);
    try (Marker marker = new Marker(GRAPH, options.withMarkState(own))) {
      bits.set(0, 20_000);
      marker.mark(TestGraph.roots(0));
      assertThat(bits).isEqualTo(GRAPH.reachable(0)).isEqualTo(TestGraph.marked(marker));
    }
  }

  @ParameterizedTest
  @EnumSource(Loop.class)
  void allocatesNothingPerObject(Loop loop) {
    var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    try (Marker marker =
        new Marker(TestGraph.random(300_000, 2), FOUR.withThreads(1).withLoop(loop))) {
      marker.mark(TestGraph.roots(0));
      long before = threads.getCurrentThreadAllocatedBytes();
      marker.mark(TestGraph.roots(0));
      assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(20_000);
      assertThat(marker.markedObjects()).isGreaterThan(250_000);
    }
  }

  @Test
  void reportsToFlightRecorder(@TempDir Path directory) throws IOException {
    Path file = directory.resolve("marking.jfr");
    try (Recording recording = new Recording();
        Marker marker = new Marker(TestGraph.list(100), FOUR)) {
      recording.enable("dev.greyset.MarkRound");
      recording.start();
      marker.mark(TestGraph.roots(0));
      recording.dump(file);
    }
    assertThat(RecordingFile.readAllEvents(file))
        .singleElement()
        .matches(
            event ->
                event.getLong("scanned") == 100 && event.getString("outcome").equals("COMPLETED"));
  }

  @Test
  void iteratesOverARange() {
    try (Marker marker = new Marker(TestGraph.list(10), FOUR)) {
      marker.mark(TestGraph.roots(0));
      List<Integer> seen = new ArrayList<>();
      marker.forEachMarked(
          TestGraph.reference(2) + 1,
          TestGraph.reference(5),
          object -> seen.add(TestGraph.id(object)));
      assertThat(seen).containsExactly(3, 4);
      assertThatIndexOutOfBoundsException()
          .isThrownBy(() -> marker.forEachMarked(0, 8, object -> {}));
    }
  }

  /** Both sides of the size at which the tuned loop is copied, with each way of scanning. */
  @ParameterizedTest
  @CsvSource({"20000, 1", "20000, 3", "200000, 1", "200000, 3"})
  void theTunedLoopScansEachEntryOnceWhenMarksAreAtomic(int objects, int threads) {
    for (TestGraph graph : List.of(TestGraph.list(objects), TestGraph.random(objects, 8))) {
      try (Marker marker = new Marker(graph, FOUR.withThreads(threads).withExactlyOnce(true))) {
        MarkResult result = marker.mark(TestGraph.roots(0));
        assertThat(TestGraph.marked(marker)).isEqualTo(graph.reachable(0));
        assertThat(result.total(WorkerStats::scanned)).isEqualTo(marker.markedObjects());
      }
    }
  }
}
