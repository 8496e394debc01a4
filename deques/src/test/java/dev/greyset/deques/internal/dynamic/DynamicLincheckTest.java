package dev.greyset.deques.internal.dynamic;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.greyset.deques.GroupSize;
import dev.greyset.deques.Spec;
import dev.greyset.deques.internal.memory.ArrayMemory;
import dev.greyset.deques.modelcheck.DequeModel;
import dev.greyset.deques.modelcheck.ModelCheck;
import dev.greyset.deques.modelcheck.StealRule;
import java.util.List;
import java.util.OptionalLong;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Linearizability, Property 57 and obstruction freedom of the shipped deque. */
@Tag("lincheck")
class DynamicLincheckTest {
  /** For nodes of two cells. */
  private static final String[] NODE_EDGES = {
    "push2 steal | pop push push | steal steal", // the last entry is a node's last cell
    "push2 steal steal | pop push pop | steal steal", // an empty pop steps back a node
    "push4 steal | pop2 pop2 push3 | steal steal", // batches step back while Top steps forward
    "push3 steal | push4 pop | steal | steal", // a thief frees a node that the owner reuses
  };

  /** For nodes of four cells. */
  private static final String[] RESETS = {
    "push2 steal | pop push2 | steal steal", // after the last entry, won or lost
    "push steal | pop push2 pop | steal | steal", // after a pop that finds nothing
    "push4 steal steal | pop3 push3 | steal steal", // after a batch that left a node
  };

  /** For a base array of four cells. */
  private static final String[] BASE_ARRAY = {
    "push4 steal steal steal | pop push push | steal steal", // the ends meet at its last cell
    "push7 steal steal steal steal steal | push3 pop2 | steal steal", // freed by a thief, relinked
    "push8 steal steal steal steal steal steal push2 | pop3 push3 | steal steal", // by the owner
  };

  /** For the two nodes of the least budget. */
  private static final String[] NO_SPARE_NODE = {
    "push | push push pop | steal steal", // refused, or rewound, as the deque drains
    "push steal | push2 push | steal | steal",
  };

  /** For nodes of two cells. */
  private static final String[] RUNS = {
    "push2 | pop push | steal2", // a pop comes back into the node of a run
    "push3 | pop pop push2 | steal2 | steal", // the same, against two kinds of thief
    "push3 | pop2 push2 | steal2 steal2", // a batch pop does
    "push4 | pop4 push3 | steal2 | steal2", // a batch pop takes all that two runs leave
    "push | push2 pop pop | steal2", // the warning comes while Bottom is beyond the node
  };

  /** For a node or base array of four cells. */
  private static final String[] LONG_RUNS = {
    "push4 | pop pop push | steal3 steal2", // a run that ends inside the node
    "push5 steal | pop2 pop2 push2 | steal4", // a batch pop, and then a reset
    "push5 steal steal2 | pop pop push4 | steal2 steal4", // the run is the last entry
    "push7 steal4 | push3 pop3 | steal2 steal2", // a run frees the base array
  };

  /** Also checks, after each interleaving, that every node is back. */
  public abstract static class Audited extends DequeModel {
    private final DynamicGroup group;

    Audited(DynamicGroup group) {
      super(group, StealRule.PROPERTY_57);
      this.group = group;
    }

    static DynamicGroup narrow(String options, long budget) {
      return DynamicGroup.narrow(size(budget), spec(options), ArrayMemory::new);
    }

    static Spec spec(String options) {
      return Spec.parse("dynamic:group=1," + options);
    }

    @Override
    public List<?> drain() {
      List<?> events = super.drain();
      if (group.auditNodes() != 0) {
        throw new IllegalStateException("an empty deque has kept nodes");
      }
      return events;
    }
  }

  public static class Plain extends Audited {
    public Plain() {
      super(narrow("node=2", 192));
    }
  }

  public static class LeastBudget extends Audited {
    public LeastBudget() {
      super(narrow("node=2", 64));
    }
  }

  public static class Reset extends Audited {
    public Reset() {
      super(narrow("node=4,reset=true", 192));
    }
  }

  public static class Base extends Audited {
    public Base() {
      super(narrow("node=2,base=25%", 192));
    }
  }

  public static class Wide extends Audited {
    public Wide() {
      super(DynamicGroup.wide(size(192), spec("node=2"), ArrayMemory::new));
    }
  }

  public static class WideResetBase extends Audited {
    public WideResetBase() {
      super(DynamicGroup.wide(size(192), spec("node=2,reset=true,base=25%"), ArrayMemory::new));
    }
  }

  /** Its memory undoes line 32: the owner wins the last entry and the tag stays as it was. */
  public static class TagStandsStill extends Audited {
    public TagStandsStill() {
      super(DynamicGroup.wide(size(192), spec("node=2"), SameCellSameTag::new));
    }
  }

  /** Its memory hides the thieves' warning, so the owner comes back into a node unguarded. */
  public static class NeverWarned extends Audited {
    public NeverWarned() {
      super(DynamicGroup.wide(size(192), spec("node=2"), NoWarning::new));
    }
  }

  private static final class NoWarning extends ArrayMemory {
    private final long warnedAt =
        new Layout(
                new GroupSize(1, DequeModel.THIEVES, OptionalLong.of(192)),
                Audited.spec("node=2"),
                true)
            .warnedAt(0);

    NoWarning(long size) {
      super(size);
    }

    @Override
    public void putIntVolatile(long offset, int value) {
      super.putIntVolatile(offset, offset == warnedAt ? 0 : value);
    }
  }

  private static final class SameCellSameTag extends ArrayMemory {
    SameCellSameTag(long size) {
      super(size);
    }

    @Override
    public boolean compareAndSetLong(long offset, long expected, long value) {
      boolean sameCell = (int) value == (int) expected;
      return super.compareAndSetLong(offset, expected, sameCell ? expected : value);
    }
  }

  @Test
  void aRaceForTheLastEntry() {
    ModelCheck.of(Plain.class).briefly().run();
  }

  @Test
  @Tag("thorough")
  void plain() {
    ModelCheck.of(Plain.class).classicRaces().scenarios(NODE_EDGES).run();
  }

  @Test
  @Tag("thorough")
  void leastBudget() {
    ModelCheck.of(LeastBudget.class).scenarios(NO_SPARE_NODE).run();
  }

  @Test
  @Tag("thorough")
  void resetOnEmpty() {
    ModelCheck.of(Reset.class).scenarios(RESETS).run();
  }

  @Test
  @Tag("thorough")
  void baseArray() {
    ModelCheck.of(Base.class).scenarios(BASE_ARRAY).run();
  }

  @Test
  @Tag("thorough")
  void wide() {
    ModelCheck.of(Wide.class).scenarios(NODE_EDGES).run();
    ModelCheck.of(WideResetBase.class).scenarios(RESETS).run();
  }

  @Test
  @Tag("thorough")
  void runs() {
    ModelCheck.of(Plain.class).scenarios(RUNS).run();
    ModelCheck.of(Reset.class).scenarios(LONG_RUNS).run();
    ModelCheck.of(Base.class).scenarios(LONG_RUNS).run();
  }

  @Test
  @Tag("thorough")
  void catchesAnOwnerThatIgnoresRuns() {
    assertThatThrownBy(ModelCheck.of(NeverWarned.class).scenarios(RUNS[0])::run)
        .hasMessageContaining("Invalid execution results");
  }

  @Test
  void catchesATagThatIsNotAdvancedOnOnePath() {
    assertThatThrownBy(ModelCheck.of(TagStandsStill.class).briefly()::run)
        .hasMessageContaining("Invalid execution results");
  }

  @Tag("stress")
  @ParameterizedTest
  @ValueSource(
      classes = {
        Plain.class,
        LeastBudget.class,
        Reset.class,
        Base.class,
        Wide.class,
        WideResetBase.class
      })
  void everyScenarioAtLength(Class<? extends DequeModel> model) {
    ModelCheck check = ModelCheck.of(model).classicRaces().randomScenarios(6).interleavings(600);
    List.of(NODE_EDGES, RESETS, BASE_ARRAY, NO_SPARE_NODE, RUNS, LONG_RUNS)
        .forEach(check::scenarios);
    check.run();
  }
}
