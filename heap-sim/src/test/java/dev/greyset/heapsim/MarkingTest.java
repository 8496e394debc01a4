package dev.greyset.heapsim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.greyset.deques.DequeGroup;
import dev.greyset.deques.DequeKind;
import dev.greyset.deques.DequeKinds;
import dev.greyset.deques.GroupSize;
import dev.greyset.deques.Spec;
import dev.greyset.deques.internal.Pooled;
import dev.greyset.deques.internal.memory.NativeMemory;
import dev.greyset.marker.Loop;
import dev.greyset.marker.MarkResult;
import dev.greyset.marker.Marker;
import dev.greyset.marker.MarkerOptions;
import dev.greyset.marker.Outcome;
import dev.greyset.marker.Roots;
import dev.greyset.marker.WorkerStats;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The marker on generated heaps, against the sequential trace. */
class MarkingTest {
  private static MarkResult markExactly(Heap heap, Reachability reachable, MarkerOptions options) {
    try (Marker marker = heap.newMarker(options)) {
      return markExactly(heap, reachable, marker);
    }
  }

  private static MarkResult markExactly(Heap heap, Reachability reachable, Marker marker) {
    MarkResult result = marker.mark(Roots.of(heap.roots()));
    assertThat(result.outcome()).isEqualTo(Outcome.COMPLETED);
    assertThat(reachable.firstDifference(marker::isMarked)).isEmpty();
    assertThat(marker.markedObjects()).isEqualTo(reachable.count());
    return result;
  }

  @Provide
  Arbitrary<String> shapes() {
    return Arbitraries.of(Generators.names());
  }

  @Property(tries = 400, seed = "20051101")
  void marksTheReachableSetAndReturnsEveryNode(
      @ForAll("shapes") String shape,
      @ForAll @IntRange(min = 1, max = 30_000) int objects,
      @ForAll @IntRange(max = 90) int garbage,
      @ForAll boolean shuffled,
      @ForAll @IntRange(min = 1, max = 16) int threads,
      @ForAll @IntRange(min = 1, max = 6) int nodeShift,
      @ForAll @IntRange(min = 1, max = 4) int group,
      @ForAll @IntRange(max = 8) int doublings,
      @ForAll boolean reset,
      @ForAll Loop loop) {
    String spec =
        "%s:objects=%d,garbage=%d%%,layout=%s,seed=%d"
            .formatted(
                shape, objects + 100, garbage, shuffled ? "shuffled" : "allocation", objects);
    long minimum = 2L * threads * ((8 << nodeShift) + 16);
    KeptGroup kind = new KeptGroup();
    MarkerOptions options =
        MarkerOptions.defaults()
            .withThreads(threads)
            .withLoop(loop)
            .withStackMemory(minimum << doublings)
            .withDeque(
                kind,
                Spec.parse(
                    "dynamic:node=%d,group=%d,reset=%b".formatted(1 << nodeShift, group, reset)));
    try (Heap heap = Generators.generate(spec);
        Marker marker = heap.newMarker(options)) {
      MarkResult result = markExactly(heap, Reachability.of(heap), marker);
      assertThat(result.peakStackBytes()).isLessThanOrEqualTo(minimum << doublings);
      assertThat(((Pooled) kind.group).auditNodes()).isZero();
    }
  }

  /** The dynamic kind, remembering the group that it made. */
  private static final class KeptGroup implements DequeKind {
    DequeGroup group;

    @Override
    public String name() {
      return "dynamic";
    }

    @Override
    public boolean grows() {
      return true;
    }

    @Override
    public DequeGroup create(GroupSize size, Spec options) {
      group = DequeKinds.named(name()).create(size, options);
      return group;
    }
  }

  static Stream<Arguments> kindsAndPolicies() {
    return DequeKinds.all().stream()
        .flatMap(
            kind ->
                Stream.of("fail", "locked-list", "private-stack", "rescan")
                    .map(policy -> Arguments.of(kind.name(), policy)));
  }

  @ParameterizedTest
  @MethodSource("kindsAndPolicies")
  void everyKindAndPolicyIsExactOrSaysThatItFailed(String kind, String policy) {
    markInTightMemory(kind, policy, List.of("random"));
  }

  @ParameterizedTest
  @MethodSource("kindsAndPolicies")
  @Tag("thorough")
  void everyKindAndPolicyIsSoOnEveryShape(String kind, String policy) {
    markInTightMemory(kind, policy, Generators.names());
  }

  private static void markInTightMemory(String kind, String policy, List<String> shapes) {
    MarkerOptions base =
        MarkerOptions.defaults().withDeque(kind).withOverflow(policy).withStackMemory(64 << 10);
    long overflows = 0;
    for (String shape : shapes) {
      try (Heap heap = Generators.generate(shape + ":objects=60K,garbage=10%,layout=shuffled")) {
        Reachability reachable = Reachability.of(heap);
        for (int threads : new int[] {2, 8}) {
          for (Loop loop : Loop.values()) {
            MarkerOptions options = base.withThreads(threads).withLoop(loop);
            MarkResult result =
                policy.equals("fail")
                    ? markOrFail(heap, reachable, options)
                    : markExactly(heap, reachable, options);
            assertThat(result.peakStackBytes()).isLessThanOrEqualTo(64 << 10);
            overflows += result.total(WorkerStats::overflows);
          }
        }
      }
    }
    assertThat(overflows).isPositive();
  }

  private static MarkResult markOrFail(Heap heap, Reachability reachable, MarkerOptions options) {
    try (Marker marker = heap.newMarker(options)) {
      MarkResult result = marker.mark(Roots.of(heap.roots()));
      assertThat(result.completed()).isEqualTo(result.total(WorkerStats::overflows) == 0);
      if (result.completed()) {
        assertThat(reachable.firstDifference(marker::isMarked)).isEmpty();
      }
      return result;
    }
  }

  @Test
  void closingAHeapClosesItsMarkers() {
    long before = NativeMemory.liveBytes();
    Heap heap = Generators.generate("tree:objects=1K");
    Marker marker = heap.newMarker(MarkerOptions.defaults());
    heap.close();
    assertThat(NativeMemory.liveBytes()).isEqualTo(before);
    assertThatIllegalStateException().isThrownBy(() -> marker.mark(Roots.of(heap.roots())));
    assertThatIllegalStateException().isThrownBy(() -> heap.newMarker(MarkerOptions.defaults()));
  }

  @ParameterizedTest
  @EnumSource(Loop.class)
  void aRootThatIsNoObjectCannotLeadOutOfTheHeap(Loop loop) {
    try (Heap heap = Generators.generate("random:objects=200");
        Marker marker = heap.newMarker(MarkerOptions.defaults().withLoop(loop))) {
      int refused = 0;
      for (long root = -8; root < heap.end() + 8; root++) {
        try {
          marker.mark(Roots.of(root));
        } catch (IllegalArgumentException e) {
          assertThat(e).hasMessageContaining("not an object");
          refused++;
        }
      }
      assertThat(refused).isPositive();
    }
  }

  @Test
  void aMarkedRootThatIsNoObjectHasNoSize() {
    try (HeapBuilder builder = new HeapBuilder()) {
      builder.add(0, 800);
      long last = builder.add(2);
      builder.setSlot(last, 0, last); // Read as a header, this slot claims more than is left.
      try (Heap heap = builder.build();
          Marker marker = heap.newMarker(MarkerOptions.defaults())) {
        assertThatIllegalArgumentException().isThrownBy(() -> marker.mark(Roots.of(last + 8)));
        assertThatIllegalArgumentException()
            .isThrownBy(marker::markedBytes)
            .withMessageContaining("not an object");
      }
    }
  }

  @Test
  void aHeapMayBeEmpty() {
    try (HeapBuilder builder = new HeapBuilder();
        Heap heap = builder.build()) {
      markExactly(heap, Reachability.of(heap), MarkerOptions.defaults());
    }
  }
}
