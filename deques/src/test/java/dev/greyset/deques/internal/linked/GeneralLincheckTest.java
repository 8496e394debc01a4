package dev.greyset.deques.internal.linked;

import static dev.greyset.deques.internal.linked.Subject.NODE_BYTES;
import static dev.greyset.deques.internal.linked.Subject.Op.ADD_LAST;
import static dev.greyset.deques.internal.linked.Subject.Op.INSERT_BEFORE;
import static dev.greyset.deques.internal.linked.Subject.Op.NEXT;
import static org.jetbrains.lincheck.datastructures.ManagedStrategyGuaranteeKt.forClasses;

import dev.greyset.deques.GeneralDeque;
import dev.greyset.deques.OnTestMemory;
import dev.greyset.deques.internal.linked.Subject.Op;
import dev.greyset.deques.internal.memory.ArrayMemory;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.jetbrains.kotlinx.lincheck.Actor;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionScenario;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Model-checks the general deques and the cursors against {@link Model}. The budget is so small
 * that every deletion scans, and every scenario ends by looking for leaked nodes.
 */
@Tag("lincheck")
public class GeneralLincheckTest {
  private static final int THREADS = 4;
  private static final int BUDGET = Model.SMALL * NODE_BYTES;

  /** Lincheck makes one of these for each interleaving. */
  public abstract static class Checked {
    private final Subject subject;

    Checked(Subject subject) {
      this.subject = subject;
    }

    public long apply(int thread, Op op, int entry) {
      return subject.apply(thread, op, entry);
    }

    public List<Long> audit() {
      return subject.audit();
    }
  }

  public static class OffHeap extends Checked {
    public OffHeap() {
      super(Subject.offHeapDeque(THREADS, Model.SMALL, ArrayMemory::new));
    }
  }

  public static class LockFree extends Checked {
    public LockFree() {
      super(Subject.of(GeneralDeque.linkedLockFree(THREADS, BUDGET)));
    }
  }

  public static class Locking extends Checked {
    public Locking() {
      super(Subject.of(GeneralDeque.linkedLocking(THREADS, BUDGET)));
    }
  }

  public static class Cursors extends Checked {
    public Cursors() {
      super(Subject.of(OnTestMemory.list(3, BUDGET, ArrayMemory::new), 3));
    }
  }

  @ParameterizedTest
  @ValueSource(classes = {OffHeap.class, LockFree.class, Locking.class, Cursors.class})
  void oneScenarioBriefly(Class<? extends Checked> subject) {
    check(subject, subject == Cursors.class ? cursorScenarios(1) : dequeScenarios(1), 10);
  }

  @Test
  @Tag("thorough")
  void sundellTsigas() {
    check(OffHeap.class, dequeScenarios(3), 40);
  }

  @Test
  @Tag("thorough")
  void linkedLockFree() {
    check(LockFree.class, dequeScenarios(4), 120);
  }

  @Test
  @Tag("thorough")
  void linkedLocking() {
    check(Locking.class, dequeScenarios(4), 120);
  }

  @Test
  @Tag("thorough")
  void cursors() {
    check(Cursors.class, cursorScenarios(3), 40);
  }

  @Test
  @Tag("stress")
  void allAtLength() {
    check(OffHeap.class, dequeScenarios(20), 1000);
    check(LockFree.class, dequeScenarios(20), 2000);
    check(Locking.class, dequeScenarios(20), 2000);
    check(Cursors.class, cursorScenarios(20), 1000);
  }

  private static void check(
      Class<? extends Checked> subject, List<ExecutionScenario> scenarios, int interleavings) {
    ModelCheckingOptions options =
        new ModelCheckingOptions()
            .iterations(0)
            .invocationsPerIteration(interleavings)
            .checkObstructionFreedom(subject != Locking.class)
            // A pause touches nothing shared, but looks like waiting for another thread.
            .addGuarantee(forClasses(Backoff.class.getName()).allMethods().ignore())
            // Nor do these race with anything, and watching them would take most of the time.
            .addGuarantee(forClasses(Checked.class.getName()).methods("audit").ignore())
            .addGuarantee(forClasses(ArrayMemory.class.getName()).methods("at").ignore())
            .addGuarantee(forClasses(References.class.getName()).methods("hazardHolding").ignore())
            .minimizeFailedScenario(false)
            .sequentialSpecification(Model.class);
    scenarios.forEach(options::addCustomScenario);
    options.check(subject);
  }

  /** Four threads of two operations, on up to three entries. */
  private static List<ExecutionScenario> dequeScenarios(int count) {
    List<ExecutionScenario> scenarios = new ArrayList<>();
    for (int seed = 0; seed < count; seed++) {
      Script script = new Script(seed);
      script.before(0, ADD_LAST, (seed + 2) % 4);
      scenarios.add(script.race(THREADS, Op.DEQUE_MIX));
    }
    return scenarios;
  }

  /** Three cursors of two operations, each starting on one of three entries or at the end. */
  private static List<ExecutionScenario> cursorScenarios(int count) {
    List<ExecutionScenario> scenarios = new ArrayList<>();
    for (int seed = 0; seed < count; seed++) {
      Script script = new Script(seed);
      script.before(0, INSERT_BEFORE, 3);
      script.before(1, NEXT, 1 + seed % 2);
      script.before(2, NEXT, 1 + (seed + 1) % 4);
      scenarios.add(script.race(3, Op.CURSOR_MIX));
    }
    return scenarios;
  }

  private static final class Script {
    private final Random random;
    private final List<Actor> before = new ArrayList<>();
    private int entry;

    Script(int seed) {
      random = new Random(seed);
    }

    void before(int thread, Op op, int times) {
      for (int i = 0; i < times; i++) {
        before.add(apply(thread, op));
      }
    }

    ExecutionScenario race(int threads, List<Op> mix) {
      List<List<Actor>> parallel = new ArrayList<>();
      for (int thread = 0; thread < threads; thread++) {
        parallel.add(List.of(apply(thread, pick(mix)), apply(thread, pick(mix))));
      }
      return new ExecutionScenario(before, parallel, List.of(actor("audit")), null);
    }

    private Op pick(List<Op> mix) {
      return mix.get(random.nextInt(mix.size()));
    }

    private Actor apply(int thread, Op op) {
      return actor("apply", thread, op, ++entry);
    }

    private static Actor actor(String name, Object... arguments) {
      return Stream.of(Checked.class.getMethods())
          .filter(method -> method.getName().equals(name))
          .map(method -> new Actor(method, List.of(arguments)))
          .findFirst()
          .orElseThrow();
    }
  }
}
