package dev.greyset.heapsim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;

class ReachabilityTest {
  @Test
  void findsTheFirstWrongMarkEvenWhenTheCountIsRight() {
    // The list's objects lie at 16, 32, 48 and 64.
    try (Heap heap = Generators.generate("list:objects=4")) {
      Reachability tail = Reachability.of(heap, new long[] {48, 48});
      assertThat(tail.count()).isEqualTo(2);
      assertThat(tail.firstDifference(object -> object >= 48)).isEmpty();
      assertThat(tail.firstDifference(object -> object == 32 || object == 48))
          .contains("the object at offset 32 is marked but not reachable");
      assertThat(tail.firstDifference(object -> object == 48))
          .contains("the object at offset 64 is reachable but not marked");
    }
  }

  @Test
  void refusesARootOutsideTheHeap() {
    try (Heap heap = Generators.generate("list:objects=4")) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> Reachability.of(heap, new long[] {heap.end()}));
    }
  }
}
