package dev.greyset.marker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WalkedModelTest {
  private static final MarkerOptions FOUR = MarkerOptions.defaults().withThreads(4);

  /** Offers an object's first {@code indexed} references as slots, and walks the others. */
  private static class Walked implements WalkedModel {
    final TestGraph graph;
    final int indexed;
    final AtomicLong read = new AtomicLong();

    Walked(TestGraph graph, int indexed) {
      this.graph = graph;
      this.indexed = indexed;
    }

    @Override
    public void walk(long object, Tracing tracing) {
      for (int i = indexed; i < graph.slotCount(object); i++) {
        long target = slot(object, i);
        assertThat(tracing.trace(target) == target).isTrue();
      }
    }

    @Override
    public int slotCount(long object) {
      return Math.min(indexed, graph.slotCount(object));
    }

    @Override
    public long slot(long object, int index) {
      read.incrementAndGet();
      return graph.slot(object, index);
    }

    @Override
    public Space space() {
      return graph.space();
    }

    @Override
    public long sizeOf(long object) {
      return graph.sizeOf(object);
    }
  }

  @ParameterizedTest
  @CsvSource({"PLAIN, 0, rescan", "TUNED, 0, rescan", "PLAIN, 2, locked-list", "TUNED, 2, rescan"})
  void marksExactlyThroughATinyDeque(Loop loop, int indexed, String policy) {
    TestGraph graph = TestGraph.random(20_000, 3);
    MarkerOptions options =
        new ListKind(8).options().withThreads(4).withLoop(loop).withOverflow(policy);
    try (Marker marker = new Marker(new Walked(graph, indexed), options.withChecks(true))) {
      assertThat(marker.mark(TestGraph.roots(0)).total(WorkerStats::overflows)).isPositive();
      assertThat(TestGraph.marked(marker)).isEqualTo(graph.reachable(0));
    }
  }

  @ParameterizedTest
  @CsvSource({"PLAIN, 0", "TUNED, 0", "TUNED, 5000"})
  void readsEachReferenceOfAWideObjectOnce(Loop loop, int indexed) {
    Walked model = new Walked(TestGraph.array(100_000), indexed);
    try (Marker marker = new Marker(model, FOUR.withLoop(loop))) {
      marker.begin(TestGraph.roots(0));
      while (!marker.advance(30_000).completed()) {}
      assertThat(marker.markedObjects()).isEqualTo(100_001);
      assertThat(model.read).hasValue(100_000);
    }
  }

  @Test
  void aTracingThatIsKeptIsRefusedAndAStrayReferenceIsNamed() {
    List<Tracing> kept = new ArrayList<>();
    Walked model =
        new Walked(TestGraph.list(2), 0) {
          @Override
          public void walk(long object, Tracing tracing) {
            kept.add(tracing);
            tracing.trace(object + 1);
          }
        };
    try (Marker marker = new Marker(model, FOUR.withChecks(true))) {
      assertThatIllegalStateException()
          .isThrownBy(() -> marker.mark(TestGraph.roots(0)))
          .withMessageContaining("misaligned");
    }
    assertThatIllegalStateException()
        .isThrownBy(() -> kept.get(0).trace(TestGraph.reference(1)))
        .withMessageContaining("only within the call");
  }
}
