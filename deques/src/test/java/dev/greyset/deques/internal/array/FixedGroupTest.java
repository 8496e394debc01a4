package dev.greyset.deques.internal.array;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.greyset.deques.AbpKind;
import dev.greyset.deques.CyclicAbpKind;
import dev.greyset.deques.DequeGroup;
import dev.greyset.deques.DequeKind;
import dev.greyset.deques.GroupSize;
import dev.greyset.deques.LaceKind;
import dev.greyset.deques.Spec;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class FixedGroupTest {
  private static final GroupSize EIGHT = GroupSize.forWorkers(8);

  static List<DequeKind> kinds() {
    return List.of(new AbpKind(), new CyclicAbpKind(), new LaceKind());
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void eachDequeGetsAnEvenShareOfTheWholeBudget(DequeKind kind) {
    assertCapacity(kind, EIGHT.withBudget(1 << 20), "k", (1 << 20) / Long.BYTES / 8);
    assertCapacity(kind, EIGHT.withBudget(64_000), "k", 1_000);
    assertCapacity(kind, EIGHT, "k", 1 << 17);
    assertCapacity(kind, EIGHT, "k:capacity=77", 77);
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void capacityMustFitTheBudget(DequeKind kind) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> kind.create(EIGHT.withBudget(65_535), Spec.parse("k:capacity=1K")))
        .withMessageContaining("8 deques of 1024 entries need 65536 bytes");
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void dequeEmptiedByThievesAcceptsAPush(DequeKind kind) {
    try (DequeGroup group = kind.create(EIGHT, Spec.parse("k:capacity=2"))) {
      for (int i = 0; i < 9; i++) {
        assertThat(group.owner(0).pushAll(new long[] {i}, 0, 1)).isEqualTo(1);
        group.thief(0).steal(0);
        assertThat(group.thief(0).stolen()).isEqualTo(i);
        group.thief(0).steal(0);
      }
    }
  }

  private static void assertCapacity(DequeKind kind, GroupSize size, String spec, int capacity) {
    try (DequeGroup group = kind.create(size, Spec.parse(spec))) {
      long[] entries = new long[capacity + 1];
      assertThat(group.owner(7).pushAll(entries, 0, entries.length)).isEqualTo(capacity);
      assertThat(group.peakBytes()).isEqualTo(8L * capacity * Long.BYTES);
    }
  }
}
