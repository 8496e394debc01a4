package dev.greyset.marker.internal.overflow;

import static dev.greyset.deques.DequeOwner.NO_ENTRY;

import dev.greyset.deques.DequeOwner;
import dev.greyset.marker.Overflow;
import dev.greyset.marker.OverflowPolicy;
import dev.greyset.marker.internal.grey.CountingDeque;
import dev.greyset.marker.internal.grey.GreyStack;
import dev.greyset.marker.internal.grey.PaddedLongs;
import dev.greyset.marker.internal.grey.RootQueue;
import dev.greyset.marker.internal.grey.SteeredStack;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.jetbrains.kotlinx.lincheck.Actor;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionScenario;
import org.jetbrains.lincheck.datastructures.ManagedStrategyGuaranteeKt;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Has Lincheck interleave two workers that mark a small graph through a shipped policy. Each stops
 * when the policy first gives it nothing, so an entry that is lost or stranded stays unscanned.
 */
@Tag("thorough")
@Tag("lincheck")
class PolicyModelTest {
  /**
   * Objects 3 and 7 are the roots. With more objects, Lincheck takes the marking loop for a spin.
   */
  private static final int[][] GRAPH = {{}, {}, {}, {0, 1, 5}, {}, {}, {}, {2, 4, 6}};

  /**
   * What one thread has to itself, or has under a lock, and native memory, which Lincheck lacks.
   */
  private static final Set<String> UNSEEN =
      Set.of(
          Stack.class.getName(),
          CountingDeque.class.getName(),
          PaddedLongs.class.getName(),
          RootQueue.class.getName(),
          SegmentedStack.class.getName());

  /** Lincheck makes the models itself, and gives them no arguments. */
  private static OverflowPolicy policy;

  @ParameterizedTest
  @CsvSource(
      delimiter = ' ',
      value = {
        "blocks:size=1 true",
        "blocks:size=1,list=locked,order=segments false",
        "blocks:size=1,order=packets true",
        "finger:size=1,capacity=2,region=2 false",
        "global-array:capacity=2 false"
      })
  void everyObjectIsScanned(String name, boolean lockFree) throws NoSuchMethodException {
    policy = OverflowPolicy.named(name);
    Actor verdict = new Actor(Model.class.getMethod("verdict"), List.of());
    List<Actor> first = work(0);
    List<Actor> second = work(1);
    new ModelCheckingOptions()
        .iterations(0)
        .invocationsPerIteration(300)
        .checkObstructionFreedom(lockFree)
        .minimizeFailedScenario(false)
        .sequentialSpecification(Faultless.class)
        .addGuarantee(ManagedStrategyGuaranteeKt.forClasses(UNSEEN::contains).allMethods().ignore())
        .addCustomScenario(
            new ExecutionScenario(List.of(), List.of(first, second), List.of(verdict), null))
        // The second worker stalls just after marking its root, which the first may be sweeping
        // for.
        .addCustomScenario(
            new ExecutionScenario(
                List.of(),
                List.of(first, second.subList(0, 1)),
                List.of(second.get(1), verdict),
                null))
        .check(Model.class);
  }

  private static List<Actor> work(int worker) throws NoSuchMethodException {
    return List.of(
        new Actor(Model.class.getMethod("markRoot", int.class), List.of(worker)),
        new Actor(Model.class.getMethod("drain", int.class), List.of(worker)));
  }

  public static final class Faultless {
    public void markRoot(int worker) {}

    public void drain(int worker) {}

    public String verdict() {
      return "";
    }
  }

  public static final class Model implements Overflow.Context {
    private final AtomicIntegerArray marks = new AtomicIntegerArray(GRAPH.length);
    private final AtomicIntegerArray scans = new AtomicIntegerArray(GRAPH.length);
    private final CountingDeque[] deques = {
      new CountingDeque(new Stack()), new CountingDeque(new Stack())
    };
    private final Overflow overflow = policy.create(this);
    private final GreyStack[] stacks = new GreyStack[2];

    public Model() {
      overflow.reset();
      Arrays.setAll(stacks, this::newStack);
    }

    private GreyStack newStack(int worker) {
      Overflow.Steering steering = overflow.steering(worker);
      RootQueue none = new RootQueue(() -> false);
      return steering == null
          ? new GreyStack(worker, deques[worker], overflow, none, root -> false, () -> {})
          : new SteeredStack(
              steering, worker, deques[worker], overflow, none, root -> false, () -> {});
    }

    public void markRoot(int worker) {
      shade(worker, worker == 0 ? 3 : 7);
    }

    public void drain(int worker) {
      for (long entry; (entry = stacks[worker].pop()) != NO_ENTRY; ) {
        scans.incrementAndGet((int) entry);
        for (int target : GRAPH[(int) entry]) {
          shade(worker, target);
        }
      }
    }

    private void shade(int worker, int object) {
      if (marks.compareAndSet(object, 0, 1)) {
        stacks[worker].push(object);
      }
    }

    public String verdict() {
      overflow.close();
      for (int object = 0; object < GRAPH.length; object++) {
        if (scans.get(object) == 0 || (scans.get(object) > 1 && !policy.rescans())) {
          return "object " + object + " was scanned " + scans.get(object) + " times";
        }
      }
      return "";
    }

    @Override
    public int workers() {
      return deques.length;
    }

    @Override
    public DequeOwner deque(int worker) {
      return deques[worker];
    }

    @Override
    public long spaceBytes() {
      return GRAPH.length;
    }

    @Override
    public long offsetOf(long entry) {
      return entry;
    }

    @Override
    public long nextMarked(long from, long to) {
      long object = from;
      while (object < to && marks.get((int) object) == 0) {
        object++;
      }
      return Math.min(object, to);
    }
  }

  /** A deque of one entry. */
  private static final class Stack implements DequeOwner {
    private long held = NO_ENTRY;

    @Override
    public boolean push(long entry) {
      boolean room = held == NO_ENTRY;
      held = room ? entry : held;
      return room;
    }

    @Override
    public long pop() {
      long entry = held;
      held = NO_ENTRY;
      return entry;
    }

    @Override
    public long size() {
      return held == NO_ENTRY ? 0 : 1;
    }
  }
}
