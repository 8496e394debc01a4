package dev.greyset.deques.internal.linked;

import static dev.greyset.deques.internal.linked.Subject.NODE_BYTES;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.greyset.deques.CursorList;
import dev.greyset.deques.GeneralDeque;
import dev.greyset.deques.OnTestMemory;
import dev.greyset.deques.internal.linked.Subject.Op;
import dev.greyset.deques.internal.memory.ArrayMemory;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.RandomDistribution;
import net.jqwik.api.constraints.IntRange;

/** Any sequence of operations gives what {@link Model} gives, and leaks no node. */
class SequentialPropertiesTest {
  private static final int CURSORS = 3;
  private static final int LONGEST = 200;

  record Step(int cursor, Op op) {}

  @Provide
  Arbitrary<List<Step>> dequeSteps() {
    return steps(Arbitraries.of(Op.ADD_FIRST, Op.ADD_LAST, Op.REMOVE_FIRST, Op.REMOVE_LAST));
  }

  @Provide
  Arbitrary<List<Step>> cursorSteps() {
    return steps(Arbitraries.of(Op.class).filter(op -> op.compareTo(Op.TO_START) >= 0));
  }

  private static Arbitrary<List<Step>> steps(Arbitrary<Op> ops) {
    return Combinators.combine(Arbitraries.integers().between(0, CURSORS - 1), ops)
        .as(Step::new)
        .list()
        .ofMaxSize(LONGEST)
        .withSizeDistribution(RandomDistribution.uniform());
  }

  @Property(seed = "1", tries = 300)
  void dequesAreFullExactlyAtTheirBudget(
      @ForAll("dequeSteps") List<Step> steps, @ForAll @IntRange(min = 1, max = 80) int nodes) {
    long budget = (long) nodes * NODE_BYTES;
    compare(Subject.offHeapDeque(2, nodes, ArrayMemory::new), nodes, steps);
    compare(Subject.of(GeneralDeque.linkedLockFree(2, budget)), nodes, steps);
    compare(Subject.of(GeneralDeque.linkedLocking(2, budget)), nodes, steps);
  }

  @Property(seed = "2", tries = 500)
  void cursorsTraverseDeletedNodes(@ForAll("cursorSteps") List<Step> steps) {
    CursorList list = OnTestMemory.list(CURSORS, LONGEST * NODE_BYTES, ArrayMemory::new);
    compare(Subject.of(list, CURSORS), LONGEST, steps);
  }

  private static void compare(Subject subject, int nodes, List<Step> steps) {
    Model model = new Model(nodes);
    for (int i = 0; i < steps.size(); i++) {
      Step step = steps.get(i);
      assertEquals(
          model.apply(step.cursor(), step.op(), i),
          subject.apply(step.cursor(), step.op(), i),
          "step " + i);
    }
    assertEquals(model.audit(), subject.audit());
  }
}
