package dev.greyset.deques.internal.dynamic;

import static org.assertj.core.api.Assertions.assertThat;

import dev.greyset.deques.DequeOwner;
import dev.greyset.deques.GroupSize;
import dev.greyset.deques.Spec;
import dev.greyset.deques.Steal;
import java.util.OptionalLong;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A group that has been in use for long: its counters wrap, and its headers hold leftovers. */
class OldAgeTest {

  private InterruptedMemory memory;
  private Layout layout;
  private DynamicGroup group;
  private DequeOwner owner;

  private void start(String options) {
    GroupSize size = new GroupSize(2, 2, OptionalLong.of(2048));
    Spec spec = Spec.parse("dynamic:node=2,group=1," + options);
    layout = new Layout(size, spec, true);
    group = DynamicGroup.wide(size, spec, bytes -> memory = new InterruptedMemory(bytes));
    owner = group.owner(0);
  }

  @ParameterizedTest
  @ValueSource(ints = {Integer.MAX_VALUE - 5, -6})
  void positionsAndWideTagsWrapUnnoticed(int count) {
    start("reset=false");
    ((Owner) owner).start(layout.poolNode(0), layout.poolNode(1), count);
    for (long wordAt : new long[] {layout.topAt(0), layout.poolHeadAt()}) {
      memory.putLong(wordAt, memory.getLong(wordAt) | ((long) count << Integer.SIZE));
    }
    int length = 5;
    owner.pushAll(new long[] {0, 1, 2, 3, 4}, 0, length);
    for (long oldest = 0; oldest < 40; oldest++) {
      assertThat(owner.push(oldest + length)).isTrue();
      assertThat(group.thief(0).steal(0)).isEqualTo(Steal.TAKEN);
      assertThat(group.thief(0).stolen()).isEqualTo(oldest);
      assertThat(owner.size()).isEqualTo(length);
      assertThat(group.estimateSize(0)).isEqualTo(length);
    }
    assertThat(owner.popSome(new long[8], 8)).isEqualTo(length);
    assertThat(group.auditNodes()).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"base=0%", "base=25%"})
  void anEstimateThatOverlapsAResetStaysInRange(String options) {
    for (int steps = 0; steps < 40; steps++) {
      for (int access = 1; access <= 4; access++) {
        age(options, steps);
        memory.beforeAccess(access, group::reset);
        assertEstimateInRange();
      }
      age(options, steps);
      memory.beforeEveryAccess(this::estimateUninterrupted);
      group.reset();
      assertThat(group.estimateSize(0)).isZero();
    }
  }

  private void age(String options, int steps) {
    start(options);
    for (int step = 0; step < steps; step++) {
      assertThat(owner.pushAll(new long[2], 0, 2)).isEqualTo(2);
      assertThat(group.thief(0).steal(0)).isEqualTo(Steal.TAKEN);
    }
  }

  private void estimateUninterrupted() {
    memory.beforeEveryAccess(() -> {});
    assertEstimateInRange();
    memory.beforeEveryAccess(this::estimateUninterrupted);
  }

  private void assertEstimateInRange() {
    assertThat(group.estimateSize(0)).isBetween(0L, (long) layout.cells());
  }
}
