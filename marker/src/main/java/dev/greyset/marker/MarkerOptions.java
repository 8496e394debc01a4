package dev.greyset.marker;

import dev.greyset.deques.DequeKind;
import dev.greyset.deques.DequeKinds;
import dev.greyset.deques.GroupSize;
import dev.greyset.deques.Spec;
import dev.greyset.marker.internal.assembly.Blueprint;
import dev.greyset.marker.internal.overflow.PrivateOverflowStack;
import dev.greyset.marker.internal.overflow.Rescan;
import dev.greyset.marker.internal.steal.BestOfTwo;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How a {@link Marker} works. Immutable: each {@code with} method returns a changed copy. */
public final class MarkerOptions {
  int threads = Math.min(Runtime.getRuntime().availableProcessors(), GroupSize.MOST_HANDLES);
  Spec deque = Spec.parse("dynamic");
  DequeKind dequeKind;
  @Nullable OverflowPolicy overflow;
  StealPolicy steal = BestOfTwo.POLICY;
  OptionalLong stackBytes = OptionalLong.empty();
  Loop loop = Loop.TUNED;
  boolean exactlyOnce;
  boolean checked;
  boolean depthSamples;
  boolean traced;
  long seed = 1;

  /** 0 for real threads. */
  int multiprogramming;

  @Nullable Visitor visitor;
  @Nullable MarkState markState;
  @Nullable Executor executor;

  private MarkerOptions(DequeKind dequeKind) {
    this.dequeKind = dequeKind;
  }

  /** A thread per processor, the tuned loop, and {@code dynamic} deques that grow as needed. */
  public static MarkerOptions defaults() {
    return new MarkerOptions(DequeKinds.named("dynamic"));
  }

  /** The number of workers, from 1 to 1,024. The thread that calls the marker is one of them. */
  public MarkerOptions withThreads(int threads) {
    checkRange("threads", threads, GroupSize.MOST_HANDLES);
    return with(copy -> copy.threads = threads);
  }

  /**
   * The plain loop, and the deque kind, overflow policy and steal policy of a {@link Preset}. Later
   * calls override these.
   */
  public MarkerOptions withPreset(String name) {
    Preset preset = Preset.named(name);
    return withLoop(Loop.PLAIN)
        .withDeque(preset.deque())
        .withOverflow(preset.overflow())
        .withSteal(preset.steal());
  }

  /** A deque kind by name, with its options: {@code abp}, or {@code dynamic:node=16}. */
  public MarkerOptions withDeque(String kind) {
    Spec spec = Spec.parse(kind);
    return withDeque(DequeKinds.named(spec.name()), spec);
  }

  /** A deque kind that need not be registered, with its default options. */
  public MarkerOptions withDeque(DequeKind kind) {
    return withDeque(kind, Spec.parse(kind.name()));
  }

  /** A deque kind that need not be registered. */
  public MarkerOptions withDeque(DequeKind kind, Spec options) {
    return with(
        copy -> {
          copy.dequeKind = Objects.requireNonNull(kind);
          copy.deque = Objects.requireNonNull(options);
        });
  }

  /** An overflow policy by name, with its options: see {@link OverflowPolicy#named}. */
  public MarkerOptions withOverflow(String policy) {
    return withOverflow(OverflowPolicy.named(policy));
  }

  /** An overflow policy that need not be registered. */
  public MarkerOptions withOverflow(OverflowPolicy policy) {
    return with(copy -> copy.overflow = Objects.requireNonNull(policy));
  }

  /** A steal policy by name: see {@link StealPolicy#all}. The default is {@code best-of-two}. */
  public MarkerOptions withSteal(String policy) {
    return withSteal(StealPolicy.named(policy));
  }

  /** A steal policy that need not be registered. */
  public MarkerOptions withSteal(StealPolicy policy) {
    return with(copy -> copy.steal = Objects.requireNonNull(policy));
  }

  /** The memory for all deques together. Without it, the deque kind's default applies. */
  public MarkerOptions withStackMemory(long bytes) {
    checkRange("stack memory", bytes, Long.MAX_VALUE);
    return with(copy -> copy.stackBytes = OptionalLong.of(bytes));
  }

  public MarkerOptions withLoop(Loop loop) {
    return with(copy -> copy.loop = Objects.requireNonNull(loop));
  }

  /**
   * Makes the tuned loop mark atomically, so that no two workers take on the same object. The
   * marked set is exact either way. A visitor, or the plain loop, implies it.
   */
  public MarkerOptions withExactlyOnce(boolean exactlyOnce) {
    return with(copy -> copy.exactlyOnce = exactlyOnce);
  }

  public MarkerOptions withVisitor(Visitor visitor) {
    return with(copy -> copy.visitor = Objects.requireNonNull(visitor));
  }

  public MarkerOptions withMarkState(MarkState markState) {
    return with(copy -> copy.markState = Objects.requireNonNull(markState));
  }

  /**
   * Runs the workers, other than the calling thread, as tasks of this executor in place of the
   * library's threads. A task ends when its worker finds nothing to do. Marking finishes however
   * few of the tasks get to run; one that is rejected fails the cycle. A worker whose task has not
   * started by the next cycle gets another.
   */
  public MarkerOptions withExecutor(Executor executor) {
    return with(copy -> copy.executor = Objects.requireNonNull(executor));
  }

  /**
   * Tests the {@link ObjectModel} while marking, slowly, and throws an {@link
   * IllegalStateException} that names the object at fault. It reports a slot or root that is
   * misaligned, or outside the space and neither 0 nor -1; a slot count that is negative, shrinks,
   * or exceeds the object's size where the alignment is above 1; a size that is too small or runs
   * past the space; a copied block that differs from the slots; marked objects that overlap; a
   * wrong {@link MarkState#nextMarked}; and reliance on marks that lack what a {@link
   * BarrierBuffer} logged.
   */
  public MarkerOptions withChecks(boolean checked) {
    return with(copy -> copy.checked = checked);
  }

  /** Records {@link WorkerStats#depthSamples}, at the cost of reading the clock often. */
  public MarkerOptions withDepthSamples(boolean depthSamples) {
    return with(copy -> copy.depthSamples = depthSamples);
  }

  /** Records each cycle for {@link Marker#chromeTrace}, at the cost of reading the clock often. */
  public MarkerOptions withTrace(boolean traced) {
    return with(copy -> copy.traced = traced);
  }

  /** Seeds the choice of victims and, in a simulation, the scheduler. The default is 1. */
  public MarkerOptions withSeed(long seed) {
    return with(copy -> copy.seed = seed);
  }

  /**
   * Steps the workers in turn on the calling thread, repeatably, and counts steps in place of time.
   * A step stands for about a nanosecond.
   *
   * @param multiprogramming from 1 to 1,024: a worker has a processor for one part in so many
   */
  public MarkerOptions withSimulation(int multiprogramming) {
    checkRange("multiprogramming", multiprogramming, 1024);
    return with(copy -> copy.multiprogramming = multiprogramming);
  }

  public int threads() {
    return threads;
  }

  /**
   * The chosen policy; failing that, {@code rescan} if the deques grow, else {@code private-stack}.
   */
  public OverflowPolicy overflowPolicy() {
    if (overflow != null) {
      return overflow;
    }
    return dequeKind.grows() ? Rescan.POLICY : PrivateOverflowStack.POLICY;
  }

  Blueprint blueprint() {
    return new Blueprint(
        threads,
        dequeKind,
        deque,
        stackBytes,
        overflowPolicy(),
        steal,
        loop,
        visitor,
        executor,
        multiprogramming,
        seed,
        depthSamples,
        traced);
  }

  boolean simulated() {
    return multiprogramming > 0;
  }

  private static void checkRange(String what, long value, long most) {
    if (value < 1 || value > most) {
      String range = most == Long.MAX_VALUE ? "positive" : "from 1 to " + most;
      throw new IllegalArgumentException(what + " must be " + range + ", not " + value);
    }
  }

  private MarkerOptions with(Consumer<MarkerOptions> change) {
    MarkerOptions copy = new MarkerOptions(dequeKind);
    copy.threads = threads;
    copy.deque = deque;
    copy.overflow = overflow;
    copy.steal = steal;
    copy.stackBytes = stackBytes;
    copy.loop = loop;
    copy.exactlyOnce = exactlyOnce;
    copy.checked = checked;
    copy.depthSamples = depthSamples;
    copy.traced = traced;
    copy.seed = seed;
    copy.multiprogramming = multiprogramming;
    copy.visitor = visitor;
    copy.markState = markState;
    copy.executor = executor;
    change.accept(copy);
    return copy;
  }
}
