package dev.greyset.bench.benchmarks.peers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.greyset.heapsim.Generators;
import dev.greyset.heapsim.Heap;
import dev.greyset.heapsim.HeapBuilder;
import java.util.Arrays;
import java.util.Collections;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ReplicaTest {
  private static Replica built(Heap heap) throws Exception {
    Replica replica = new Replica(heap);
    replica.build();
    return replica;
  }

  @ParameterizedTest
  @MethodSource("dev.greyset.heapsim.Generators#names")
  void aGeneratedHeapHasNoClassSlots(String name) {
    try (Heap heap = Generators.generate(name + ":objects=5K")) {
      assertThat(ClassSlots.liveClasses(heap)).isEmpty();
    }
  }

  @Test
  void theClassSlotsOfADumpBecomeHeadersAndOnlyLiveClassesAreKept() throws Exception {
    try (HeapBuilder builder = new HeapBuilder()) {
      long liveClass = builder.add(0);
      long deadClass = builder.add(0);
      for (int i = 0; i < 100; i++) {
        long object = builder.add(2, 16);
        builder.setSlot(object, 0, i < 50 ? liveClass : deadClass);
        if (i < 50) {
          builder.addRoot(object);
        }
      }
      try (Heap heap = builder.build()) {
        assertThat(ClassSlots.liveClasses(heap)).containsExactly(liveClass);
        assertThat(built(heap).roots()[0].getClass().getDeclaredFields()).hasSize(1);
      }
    }
  }

  @Test
  void theCheckSeesALostReferenceAndAWrongCount() throws Exception {
    try (Heap heap = Generators.generate("array:objects=100")) {
      Replica replica = built(heap);
      assertThatIllegalStateException()
          .isThrownBy(() -> new ReplicaCheck(heap, replica).run(99))
          .withMessageContaining("100 live objects");
      ((Object[]) replica.roots()[0])[7] = null;
      assertThatIllegalStateException()
          .isThrownBy(() -> new ReplicaCheck(heap, replica).run(100))
          .withMessageContaining("differs");
    }
  }

  @Test
  void theCheckSeesAChangedOrder() throws Exception {
    try (Heap heap = Generators.generate("array:objects=1000")) {
      Replica replica = built(heap);
      // The elements are alike, so the graph stays the same.
      Collections.shuffle(Arrays.asList((Object[]) replica.roots()[0]), new Random(1));
      assertThatIllegalStateException()
          .isThrownBy(() -> new ReplicaCheck(heap, replica).run(1000))
          .withMessageContaining("changed the order");
    }
  }
}
