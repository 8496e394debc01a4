package dev.greyset.marker.internal.grey;

import static org.assertj.core.api.Assertions.assertThat;

import dev.greyset.deques.DequeGroup;
import dev.greyset.deques.DequeKinds;
import dev.greyset.deques.DequeOwner;
import dev.greyset.deques.GroupSize;
import dev.greyset.deques.Spec;
import dev.greyset.marker.Overflow;
import dev.greyset.marker.Space;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A stack of 100 entries, half of which it has just offered to thieves. */
class PrivateStackTest {
  private static final int WANTED = 256;

  @AutoClose
  private final DequeGroup group =
      DequeKinds.named("dynamic")
          .create(new GroupSize(1, 1, OptionalLong.empty()), Spec.parse("dynamic"));

  private PrivateStack stack;

  @BeforeEach
  void offerHalf() {
    CountingDeque deque = new CountingDeque(group.owner(0));
    stack = new PrivateStack(new GreyStack(0, deque, null, null, null, null));
    Arrays.setAll(stack.entries, i -> i);
    stack.size = 100;
    assertThat(stack.share()).isEqualTo(50);
  }

  @Test
  void anOfferOutlastsFourBatchesAndIsThenTakenBack() {
    for (int batch = 0; batch < 4; batch++) {
      assertThat(stack.refill(WANTED)).isTrue();
      assertThat(group.estimateSize(0)).isEqualTo(50);
    }
    assertThat(stack.refill(WANTED)).isTrue();
    assertThat(stack.size).isEqualTo(100);
    assertThat(Arrays.copyOf(stack.entries, 100)).isSorted().doesNotHaveDuplicates();
  }

  @Test
  void anOfferOfNothingDoesNotHoldUpToppingUp() {
    stack.size = 0;
    stack.refill(WANTED);
    stack.size = 1;
    assertThat(stack.share()).isZero();
    stack.size = 50;
    stack.spill();
    assertThat(stack.refill(WANTED)).isTrue();
    assertThat(stack.size).isEqualTo(50);
  }

  @Test
  void aSpillThatIsRefusedKeepsThePartsOfArrays() {
    List<Long> refused = new ArrayList<>();
    Overflow recorder =
        new Overflow() {
          @Override
          public boolean put(int worker, long entry) {
            return refused.add(entry);
          }

          @Override
          public long take(int worker) {
            return DequeOwner.NO_ENTRY;
          }

          @Override
          public void reset() {}
        };
    long part = new Entries(new Space(0, 1 << 20, 8, 8)).restOfArray(8, Entries.CHUNK_SLOTS);
    GroupSize twoEntries = new GroupSize(1, 1, OptionalLong.of(16));
    try (DequeGroup tiny = DequeKinds.named("abp").create(twoEntries, Spec.parse("abp"))) {
      CountingDeque deque = new CountingDeque(tiny.owner(0));
      stack = new PrivateStack(new GreyStack(0, deque, recorder, null, null, null));
      Arrays.setAll(stack.entries, i -> i == 3 ? part : i);
      stack.size = 10;
      stack.spill();
    }
    assertThat(refused).containsExactly(2L, 4L);
    assertThat(Arrays.copyOf(stack.entries, stack.size)).containsExactly(part, 5, 6, 7, 8, 9);
  }

  @Test
  void aWorkerThatRunsDryTakesItsOfferBackAtOnce() {
    stack.size = 0;
    assertThat(stack.refill(WANTED)).isTrue();
    assertThat(stack.size).isEqualTo(50);
  }
}
