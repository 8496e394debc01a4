package dev.greyset.heapsim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.greyset.deques.internal.memory.NativeMemory;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class GeneratorsTest {
  static List<String> names() {
    return Generators.names();
  }

  @ParameterizedTest
  @MethodSource("names")
  void countsAreExactAtEverySize(String name) {
    for (int i = 1; i <= 120; i++) {
      int objects = i <= 117 ? (i + 2) / 3 : 10_000 + i;
      double garbage = new double[] {0, 0.3, 0, 1, 0.9}[i % 5];
      String layout = i % 2 == 0 ? "allocation" : "shuffled";
      String spec =
          "%s:objects=%s,garbage=%s,layout=%s,seed=%s".formatted(name, objects, garbage, layout, i);
      try (Heap heap = Generators.generate(spec)) {
        assertThat(heap.objectCount()).as(spec).isEqualTo(objects);
        assertThat(Reachability.of(heap).count())
            .as(spec)
            .isEqualTo(objects - Math.round(objects * garbage));
      }
    }
  }

  /** Published results name their heap by its spec, so these must never change. */
  @ParameterizedTest
  @CsvSource({
    "random,527462993",
    "power-law,348904846",
    "tree,1357529656",
    "list,110495594",
    "array,-1890805026",
    "comb,-2135932288",
    "app,907478539"
  })
  void aSpecAlwaysGivesTheSameHeap(String name, int hash) {
    String spec = name + ":objects=5K,garbage=20%,layout=shuffled,seed=";
    assertThat(Structure.of(spec + 7).hashCode()).isEqualTo(hash);
    assertThat(Structure.of(spec + 8).hashCode()).isNotEqualTo(hash);
  }

  @ParameterizedTest
  @MethodSource("names")
  void shufflingChangesOnlyAddresses(String name) {
    try (Heap ordered = Generators.generate(name + ":objects=3K");
        Heap shuffled = Generators.generate(name + ":objects=3K,layout=shuffled")) {
      assertThat(HeapProfile.of(shuffled))
          .usingRecursiveComparison()
          .ignoringFields("largestArrays")
          .isEqualTo(HeapProfile.of(ordered));
      assertThat(Structure.of(shuffled)).isNotEqualTo(Structure.of(ordered));
    }
  }

  @Test
  void smallShapesHaveHotSpotsSizesAndAllocationOrder() {
    assertThat(Structure.of("tree:objects=5"))
        .isEqualTo("16+24[40, 88] 40+24[64, 0] 64+24[0, 0] 88+24[112, 0] 112+24[0, 0] roots[16]");
    assertThat(Structure.of("tree:objects=2,fanout=4"))
        .isEqualTo("16+32[48, 0, 0, 0] 48+32[0, 0, 0, 0] roots[16]");
    assertThat(Structure.of("list:objects=2")).isEqualTo("16+16[32] 32+16[0] roots[16]");
    assertThat(Structure.of("array:objects=3"))
        .isEqualTo("16+24[40, 56] 40+16[0] 56+16[0] roots[16]");
  }

  @Test
  void garbageIsSpreadAmongTheLiveObjects() {
    try (Heap heap = Generators.generate("list:objects=20K,garbage=25%")) {
      Reachability live = Reachability.of(heap);
      for (int part = 0; part < 10; part++) {
        assertThat(
                Structure.objects(heap)
                    .skip(part * 2000L)
                    .limit(2000)
                    .filter(live::contains)
                    .count())
            .isCloseTo(1500, within(100L));
      }
    }
  }

  @Test
  void randomHasUniformDegreesAndNoLocality() {
    try (Heap heap = Generators.generate("random:objects=70K")) {
      assertThat(
              Structure.objects(heap)
                  .boxed()
                  .collect(Collectors.groupingBy(heap::slotCount, Collectors.counting())))
          .containsOnlyKeys(0, 1, 2, 3, 4, 5, 6)
          .allSatisfy((degree, objects) -> assertThat(objects).isCloseTo(10_000, within(400L)));
      for (int i = 0; i < 6; i++) {
        int slot = i;
        LongSummaryStatistics distance =
            Structure.objects(heap)
                .filter(o -> heap.slotCount(o) > slot)
                .map(o -> Math.abs(heap.slot(o, slot) - o))
                .summaryStatistics();
        // Two independent uniform points lie a third of the range apart on average.
        assertThat(distance.getAverage() / heap.end()).isCloseTo(1.0 / 3, within(0.01));
      }
      assertThat(HeapProfile.of(heap).depth()).isLessThan(30);
    }
  }

  @Test
  void powerLawHasHubsInBothDirections() {
    try (Heap heap = Generators.generate("power-law:objects=100K")) {
      HeapProfile profile = HeapProfile.of(heap);
      assertThat(profile.inDegrees()).anyMatch(range -> range.least() >= 1024);
      assertThat(profile.outDegrees()).anyMatch(range -> range.least() >= 1024);
      assertThat(profile.references()).isBetween(300_000L, 450_000L);
    }
  }

  @ParameterizedTest
  @CsvSource({"0", "1"})
  void combFillsADepthFirstStackInEitherSlotOrder(int firstPushed) {
    try (Heap heap = Generators.generate("comb:objects=4000")) {
      Deque<Long> stack = new ArrayDeque<>(List.of(heap.start()));
      int peak = 0;
      while (!stack.isEmpty()) {
        long object = stack.pop();
        Arrays.stream(
                new long[] {heap.slot(object, firstPushed), heap.slot(object, 1 - firstPushed)})
            .filter(target -> target != Heap.NULL)
            .forEach(stack::push);
        peak = Math.max(peak, stack.size());
      }
      assertThat(peak).isBetween(500, 505);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "ring | unknown generator 'ring'",
        "list:objects=0 | objects must be from 1",
        "list:garbage=2 | garbage must be from 0 to 1",
        "list:fanout=3 | unknown option 'fanout'",
        "list:layout=sorted | layout must be allocation or shuffled",
        "tree:fanout=1 | fanout must be from 2",
        "tree:objects=10K,fanout=1M | at most 32 GiB"
      })
  void aBadSpecIsNamedAndLeaksNothing(String spec, String problem) {
    long before = NativeMemory.liveBytes();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Generators.generate(spec))
        .withMessageContaining(problem);
    assertThat(NativeMemory.liveBytes()).isEqualTo(before);
  }

  @Test
  void tellsGeneratorsFromFiles() {
    assertThat(List.of("tree", "tree:", "power-law:seed=1")).allMatch(Generators::isGenerator);
    assertThat(List.of("", "tree.hprof", "./tree", "C:\\tree")).noneMatch(Generators::isGenerator);
  }
}
