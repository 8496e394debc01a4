package dev.greyset.heapsim;

import static org.assertj.core.api.Assertions.assertThat;

import dev.greyset.heapsim.HeapProfile.DegreeRange;
import dev.greyset.heapsim.HeapProfile.LargeArray;
import dev.greyset.heapsim.HeapProfile.Utilisation;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class HeapProfileTest {
  private static HeapProfile profile(String spec) {
    try (Heap heap = Generators.generate(spec)) {
      return HeapProfile.of(heap);
    }
  }

  @Test
  void describesABinaryTree() {
    HeapProfile tree = profile("tree:objects=30,garbage=0.5");
    assertThat(tree.liveShare()).isEqualTo(0.5);
    assertThat(
            List.of(tree.references(), tree.roots(), tree.bytes(), tree.liveBytes(), tree.depth()))
        .containsExactly(28L, 1L, 720L, 360L, 3L);
    assertThat(tree.outDegrees())
        .containsExactly(new DegreeRange(0, 0, 16), new DegreeRange(2, 3, 14));
    assertThat(tree.inDegrees())
        .containsExactly(new DegreeRange(0, 0, 2), new DegreeRange(1, 1, 28));
    // Four workers scan 1, 2, 4, 4 and 4 objects.
    assertThat(tree.utilisation()).hasSize(9).contains(new Utilisation(4, 5, 0.75));
  }

  @Test
  void aListKeepsOneWorkerBusy() {
    HeapProfile list = profile("list:objects=1000");
    assertThat(list.depth()).isEqualTo(999);
    assertThat(list.utilisation()).allMatch(each -> each.share() == 1.0 / each.workers());
  }

  @ParameterizedTest
  @MethodSource("dev.greyset.heapsim.Generators#names")
  void stepsAgreeWithASeparateTraceForEachNumberOfWorkers(String name) {
    try (Heap heap = Generators.generate(name + ":objects=3K,garbage=0.1")) {
      for (Utilisation each : HeapProfile.of(heap).utilisation()) {
        Queue<Long> queue = new ArrayDeque<>(List.of(heap.roots()[0]));
        Set<Long> seen = new HashSet<>(queue);
        int steps = 0;
        for (; !queue.isEmpty(); steps++) {
          for (int busy = Math.min(each.workers(), queue.size()); busy > 0; busy--) {
            Arrays.stream(Structure.slots(heap, queue.remove()))
                .filter(target -> target != Heap.NULL && seen.add(target))
                .forEach(queue::add);
          }
        }
        assertThat(each.steps()).isEqualTo(steps);
      }
    }
  }

  @Test
  void listsTheTenLargestArrays() {
    try (HeapBuilder builder = new HeapBuilder()) {
      long largest = builder.add(100);
      builder.setSlot(largest, 5, largest);
      builder.addRoot(largest);
      for (int i = 0; i < 23; i++) {
        builder.add(i * 7 % 23);
      }
      try (Heap heap = builder.build()) {
        List<LargeArray> arrays = HeapProfile.of(heap).largestArrays();
        assertThat(arrays.stream().map(LargeArray::slots))
            .containsExactly(100, 22, 21, 20, 19, 18, 17, 16, 15, 14);
        assertThat(arrays.stream().filter(LargeArray::live))
            .containsExactly(new LargeArray(largest, 100, 1, true));
      }
    }
  }

  @Test
  void anEmptyHeapGivesZeros() {
    try (HeapBuilder builder = new HeapBuilder();
        Heap heap = builder.build()) {
      HeapProfile empty = HeapProfile.of(heap);
      assertThat(empty.liveShare()).isZero();
      assertThat(empty.depth()).isZero();
      assertThat(empty.utilisation()).allMatch(each -> each.share() == 0);
    }
  }
}
