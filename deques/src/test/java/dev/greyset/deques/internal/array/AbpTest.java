package dev.greyset.deques.internal.array;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.greyset.deques.AbpKind;
import dev.greyset.deques.DequeKind;
import dev.greyset.deques.Spec;
import dev.greyset.deques.internal.BuiltInContract;
import dev.greyset.deques.internal.memory.ArrayMemory;
import dev.greyset.deques.modelcheck.DequeModel;
import dev.greyset.deques.modelcheck.ModelCheck;
import dev.greyset.deques.modelcheck.StealRule;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class AbpTest extends BuiltInContract {
  @Override
  protected DequeKind kind() {
    return new AbpKind();
  }

  public static class Model extends DequeModel {
    public Model() {
      super(
          FixedGroup.abp(size(32), Spec.parse("abp"), ArrayMemory::new), StealRule.SYNCHRONIZABLE);
    }
  }

  /** ABP on a memory that drops the tag whenever the owner wins the last entry. */
  public static class TagStandsStill extends DequeModel {
    public TagStandsStill() {
      super(FixedGroup.abp(size(32), Spec.parse("abp"), Tagless::new), StealRule.SYNCHRONIZABLE);
    }
  }

  private static final class Tagless extends ArrayMemory {
    Tagless(long size) {
      super(size);
    }

    @Override
    public boolean compareAndSetLong(long offset, long expected, long value) {
      return super.compareAndSetLong(offset, expected, Age.of(Age.tag(expected), Age.top(value)));
    }
  }

  @Test
  @Tag("lincheck")
  void survivesARaceForTheLastEntry() {
    ModelCheck.of(Model.class).briefly().run();
  }

  @Test
  @Tag("lincheck")
  @Tag("thorough")
  void isSynchronizable() {
    ModelCheck.of(Model.class).classicRaces().randomScenarios(3).run();
  }

  @Test
  @Tag("stress")
  @Tag("lincheck")
  void isSynchronizableInALongRun() {
    ModelCheck.of(Model.class).classicRaces().randomScenarios(20).interleavings(3_000).run();
  }

  @Test
  @Tag("lincheck")
  void modelCheckCatchesATagThatStandsStill() {
    assertThatThrownBy(ModelCheck.of(TagStandsStill.class).briefly()::run)
        .hasMessageContaining("Invalid execution results");
  }
}
