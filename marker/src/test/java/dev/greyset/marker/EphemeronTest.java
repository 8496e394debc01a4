package dev.greyset.marker;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class EphemeronTest {
  private static final MarkerOptions FOUR = MarkerOptions.defaults().withThreads(4);

  /** Each row is a holder, a key and a value. */
  private static Ephemerons of(int[][] rows) {
    return sink -> {
      for (int[] row : rows) {
        sink.add(
            TestGraph.reference(row[0]), TestGraph.reference(row[1]), TestGraph.reference(row[2]));
      }
    };
  }

  private static BitSet fixedPoint(TestGraph graph, int[][] rows, int... roots) {
    BitSet live = graph.reachable(roots);
    for (int before = -1; before != live.cardinality(); ) {
      before = live.cardinality();
      for (int[] row : rows) {
        if ((row[0] == TestGraph.NULL || live.get(row[0]))
            && row[1] != TestGraph.NULL
            && live.get(row[1])) {
          live.or(graph.reachable(row[2]));
        }
      }
    }
    return live;
  }

  @ParameterizedTest
  @EnumSource(Loop.class)
  void agreesWithTheFixedPointAlsoAfterFurtherRoots(Loop loop) {
    SplittableRandom random = new SplittableRandom(97);
    int objects = 400;
    TestGraph graph =
        new TestGraph(objects, id -> random.ints(random.nextInt(2), 0, objects).toArray());
    int[] roots = IntStream.range(0, 50).toArray();
    int[] more = IntStream.range(0, 60).toArray();
    try (Marker marker =
        new Marker(graph, new ListKind(2).options().withThreads(4).withLoop(loop))) {
      for (int cycle = 0; cycle < 30; cycle++) {
        int[][] rows = new int[20 * cycle][];
        for (int i = 0; i < rows.length; i++) {
          rows[i] = random.ints(3, TestGraph.NULL, objects).toArray();
        }
        marker.begin(TestGraph.roots(roots));
        marker.markEphemerons(of(rows)).requireCompleted();
        assertThat(TestGraph.marked(marker)).isEqualTo(fixedPoint(graph, rows, roots));
        marker.markMore(TestGraph.roots(more));
        assertThat(TestGraph.marked(marker)).isEqualTo(fixedPoint(graph, rows, more));
        marker.mark(TestGraph.roots(more));
        assertThat(TestGraph.marked(marker)).isEqualTo(graph.reachable(more));
      }
    }
  }

  @Test
  void aChainIsEnumeratedOnceAndEachLinkScannedOnce() {
    int links = 20_000;
    int[][] rows = new int[links][];
    for (int i = 0; i < links; i++) {
      rows[i] = new int[] {0, links - i - 1, links - i};
    }
    int[] enumerations = {0};
    try (Marker marker = new Marker(new TestGraph(links + 1, id -> new int[0]), FOUR)) {
      marker.mark(TestGraph.roots(0));
      MarkResult result =
          marker.markEphemerons(
              sink -> {
                enumerations[0]++;
                of(rows).forEach(sink);
              });
      assertThat(marker.markedObjects()).isEqualTo(links + 1);
      assertThat(result.total(WorkerStats::scanned)).isEqualTo(links + 1);
      assertThat(enumerations).containsExactly(1);
    }
  }
}
