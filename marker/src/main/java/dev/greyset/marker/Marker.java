package dev.greyset.marker;

import dev.greyset.deques.DequeGroup;
import dev.greyset.marker.internal.assembly.Blueprint;
import dev.greyset.marker.internal.assembly.CheckedLogs;
import dev.greyset.marker.internal.assembly.CheckedModel;
import dev.greyset.marker.internal.assembly.Resources;
import dev.greyset.marker.internal.assembly.RoundEvent;
import dev.greyset.marker.internal.crew.Allowance;
import dev.greyset.marker.internal.crew.ChromeFormat;
import dev.greyset.marker.internal.crew.Crew;
import dev.greyset.marker.internal.crew.StackRoom;
import dev.greyset.marker.internal.crew.Trace;
import dev.greyset.marker.internal.grey.Entries;
import dev.greyset.marker.internal.marks.CheckedMarks;
import dev.greyset.marker.internal.marks.ForeignMarks;
import dev.greyset.marker.internal.marks.Marks;
import dev.greyset.marker.internal.marks.WitnessedMarks;
import dev.greyset.marker.internal.walk.Callbacks;
import dev.greyset.marker.internal.walk.EphemeronTable;
import dev.greyset.marker.internal.walk.RootSink;
import java.util.Objects;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.LongConsumer;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;
import jdk.jfr.FlightRecorder;
import org.jspecify.annotations.Nullable;

/**
 * Marks the objects that are reachable from roots, in parallel. Make one and reuse it: it owns its
 * threads, deques and marks until it is closed.
 *
 * <pre>{@code
 * try (Marker marker = new Marker(model, MarkerOptions.defaults().withThreads(4))) {
 *   MarkResult result = marker.mark(Roots.of(root));
 *   System.out.println(marker.markedObjects() + " objects in " + result.elapsed() + " ns");
 * }
 * }</pre>
 *
 * <p>A <em>cycle</em> starts with clear marks, at {@link #mark} or {@link #begin}. It consists of
 * <em>rounds</em>: each call of {@link #mark}, {@link #markMore} or {@link #advance} is one, in
 * which the calling thread works too. Starting a round or a cycle during a round throws {@link
 * IllegalStateException}, and so does any use after {@link #close}.
 *
 * <p>If a model, visitor or other callback throws, all workers stop, the cycle is abandoned, and
 * the caller gets the exception. The marker remains good for a new cycle.
 */
public final class Marker implements AutoCloseable {
  private final ObjectModel given;
  private final ObjectModel model;
  private final Space space;
  private final Marks marks;
  private final Entries entries;
  private final @Nullable CheckedLogs logs;
  private final Callbacks callbacks;
  private final EphemeronTable ephemerons = new EphemeronTable();
  private final Crew crew;
  private final boolean simulated;
  private final Resources resources = new Resources();

  /** Held for a whole round, so that memory cannot be freed under the workers. */
  private final ReentrantLock lock = new ReentrantLock();

  /** Volatile: forbids a thread that starts round after round from keeping close() waiting. */
  private volatile boolean closed;

  /** Volatile: forbids a heap seeing this marker as gone while its workers still read it. */
  private volatile boolean freed;

  private boolean begun;

  /** The time of this cycle's calls; during a call, less the clock's reading at its start. */
  private long cycleNanos;

  /**
   * Allocates the marks and deques and starts the threads.
   *
   * @throws IllegalArgumentException if the deque kind refuses its options or the stack memory, or
   *     if a {@link CompressedModel}'s compression does not fit its space, or the overflow policy
   *     does not suit a {@link MovingModel}
   */
  public Marker(ObjectModel model, MarkerOptions options) {
    given = model;
    space = model.space();
    entries = new Entries(space);
    logs = options.checked ? new CheckedLogs() : null;
    simulated = options.simulated();
    this.model = options.checked ? new CheckedModel(model, space) : model;
    callbacks =
        Callbacks.of(model, space, this.model instanceof CheckedModel checked ? checked : null);
    Blueprint blueprint = (callbacks.moving() == null ? options : forMoving(options)).blueprint();
    // A simulation has one thread, on which plain stores already claim an object once.
    boolean once =
        options.exactlyOnce
            || options.visitor != null
            || options.loop == Loop.PLAIN
            || callbacks.needWalker();
    Marks chosen = chooseMarks(options, model.isDense(), once && !simulated);
    marks = options.checked ? new CheckedMarks(chosen, space.start()) : chosen;
    resources.add(marks::close);
    try {
      crew = blueprint.build(this.model, space, marks, entries, callbacks, ephemerons, resources);
    } catch (RuntimeException | Error e) {
      resources.close();
      throw e;
    }
  }

  private Marks chooseMarks(MarkerOptions options, boolean dense, boolean atomic) {
    if (options.markState == null) {
      return Marks.allocate(space, dense, atomic);
    }
    Marks own = new ForeignMarks(options.markState, space, dense);
    return options.checked
        ? new WitnessedMarks(own, Marks.allocate(space, dense, false), space.start())
        : own;
  }

  private static MarkerOptions forMoving(MarkerOptions options) {
    OverflowPolicy policy = options.overflow;
    if (policy == null) {
      return options.withOverflow("private-stack");
    }
    if (policy.rescans() || policy.name().equals(policy.withinBudget().name())) {
      throw new IllegalArgumentException(
          "overflow policy %s could forward a MovingModel's slot twice or never; use private-stack"
              .formatted(policy.name()));
    }
    return options;
  }

  /** Runs a new cycle: clears the marks, then marks all that the roots reach. */
  public MarkResult mark(Roots roots) {
    return inCycle(
        () -> {
          beginCycle();
          addRoots(roots, true);
          return round(Allowance.UNLIMITED);
        });
  }

  /** Starts a cycle without scanning anything: clears the marks and takes note of the roots. */
  public void begin(Roots roots) {
    inCycle(
        () -> {
          beginCycle();
          addRoots(roots, false);
          return this;
        });
  }

  /**
   * Goes on with the cycle until nothing is grey, with these roots added and the marks kept. This
   * serves finalizers, and finishes an incremental or concurrent cycle.
   */
  public MarkResult markMore(Roots roots) {
    return inCycle(
        () -> {
          resumeCycle();
          addRoots(roots, true);
          return round(Allowance.UNLIMITED);
        });
  }

  /**
   * Finishes the marking, and then marks the value of each ephemeron whose holder and key are
   * marked, with all that follows from it, in linear time. Those that still wait stay in force
   * until the next call or cycle. Mutators must be stopped.
   *
   * @throws IllegalStateException under a {@link MovingModel}
   */
  public MarkResult markEphemerons(Ephemerons all) {
    return inCycle(
        () -> {
          resumeCycle();
          checkNotMoving("ephemerons");
          MarkResult strong = round(Allowance.UNLIMITED);
          if (!strong.completed()) {
            return strong;
          }
          addRoots(ready -> ephemerons.fill(all, space, this::isMarked, ready), false);
          return round(Allowance.UNLIMITED);
        });
  }

  /**
   * Goes on with the cycle for a bounded increment. The outcome is {@link Outcome#PAUSED} if the
   * bound was reached.
   *
   * @param entries the most to scan, in all: each is an object or 2,048 slots of a large array
   */
  public MarkResult advance(long entries) {
    if (entries < 1) {
      throw new IllegalArgumentException("an increment must be positive, not " + entries);
    }
    return inCycle(
        () -> {
          resumeCycle();
          return round(entries);
        });
  }

  /** Abandons the current cycle, from any thread. A round under way ends soon after. */
  public void cancel() {
    crew.cancel();
    if (logs != null) {
      logs.carryOn();
    }
  }

  /** Makes a log for one mutator thread that is to run during marking. */
  public BarrierBuffer newBarrierBuffer() {
    checkOpen();
    checkNotMoving("a barrier's log");
    return new BarrierBuffer(space, marks, crew.roots().newLog(), logs);
  }

  /** Any thread may ask, at any time. During a round, the answer may lag behind. */
  public boolean isMarked(long object) {
    checkOpen();
    boolean marked = space.contains(object) && marks.isMarked(object - space.start());
    if (!marked && logs != null) {
      logs.checkFlushed(object);
    }
    return marked;
  }

  /** Passes on each marked object, in address order, on the calling thread. */
  public void forEachMarked(LongConsumer action) {
    forEachMarked(space.start(), space.start() + space.bytes(), action);
  }

  /**
   * Passes on each marked object from {@code from} to just below {@code to}, in address order.
   * Threads may do so at once, for a parallel or lazy sweep.
   *
   * @throws IndexOutOfBoundsException if the range is not within the space
   */
  public void forEachMarked(long from, long to, LongConsumer action) {
    checkOpen();
    if (logs != null) {
      logs.checkFlushed();
    }
    long end = to - space.start();
    long first = Objects.checkFromToIndex(from - space.start(), end, space.bytes());
    for (long at = marks.nextMarked(first, end); at < end; at = marks.nextMarked(at + 1, end)) {
      action.accept(space.start() + at);
    }
  }

  /** Counts the marked objects exactly, by a sweep of the marks. */
  public long markedObjects() {
    return sumOverMarked(object -> 1);
  }

  /** Adds up the sizes of the marked objects, by a sweep that may not overlap a round. */
  public long markedBytes() {
    // Exclusive, so that close() returns only when the model is no longer in use.
    return exclusively(() -> sumOverMarked(model::sizeOf));
  }

  /** What the deque kind chose for itself: see {@link DequeGroup#chosenOptions}. */
  public String chosenDequeOptions() {
    checkOpen();
    return crew.deques().chosenOptions();
  }

  /**
   * The timeline of the current cycle, without the pauses between its rounds, as JSON in Chrome's
   * trace event format. Its size is bounded: a long cycle is shown whole, in less detail.
   *
   * @throws IllegalStateException during a round, or without {@link MarkerOptions#withTrace}
   */
  public String chromeTrace() {
    Trace trace = crew.trace();
    if (trace == null) {
      throw new IllegalStateException("this marker keeps no trace: see MarkerOptions.withTrace");
    }
    return exclusively(() -> ChromeFormat.of(trace, simulated));
  }

  /** Whether {@link #close} has finished. */
  public boolean isClosed() {
    return freed;
  }

  /**
   * Cancels any round under way, waits for it, and frees everything. The model is not used again. A
   * second call has no effect.
   *
   * @throws IllegalStateException if called from one of this marker's callbacks
   */
  @Override
  public void close() {
    if (lock.isHeldByCurrentThread() || crew.includesCurrentThread()) {
      throw new IllegalStateException("a marker cannot be closed from its own callback");
    }
    StackRoom.require();
    closed = true;
    cancel();
    lock.lock();
    try {
      resources.close();
    } finally {
      freed = true;
      lock.unlock();
    }
  }

  private long sumOverMarked(LongUnaryOperator weight) {
    long[] sum = {0};
    forEachMarked(object -> sum[0] += weight.applyAsLong(object));
    return sum[0];
  }

  private void beginCycle() {
    begun = false;
    cycleNanos = -System.nanoTime();
    if (logs != null) {
      logs.beginCycle();
    }
    crew.beginCycle();
    // Again, since a new cycle forgets a cancellation by close().
    checkOpen();
    marks.clear();
    entries.reset();
    ephemerons.clear();
    begun = true;
  }

  private void addRoots(Roots roots, boolean tasksMayWait) {
    boolean enumerated = false;
    try {
      RootSink.add(roots, tasksMayWait, callbacks, crew.roots());
      enumerated = true;
    } finally {
      if (!enumerated) {
        cancel();
      }
    }
  }

  private MarkResult round(long allowance) {
    // Loading an event class sets up Flight Recorder, which is slow: only do so if it is in use.
    MarkResult result =
        FlightRecorder.isInitialized()
            ? RoundEvent.record(() -> runRound(allowance))
            : runRound(allowance);
    if (model instanceof CheckedModel checked && result.completed()) {
      checked.checkDisjoint(marks);
    }
    if (logs != null && result.completed()) {
      logs.roundCompleted(object -> marks.isMarked(object - space.start()));
    }
    return result;
  }

  private MarkResult runRound(long allowance) {
    Outcome outcome = crew.runRound(allowance);
    checkSpace();
    return CycleRecord.of(crew, outcome, simulated, cycleNanos + System.nanoTime());
  }

  /** Runs a call that works on the cycle, and counts its time. */
  private <T> T inCycle(Supplier<T> action) {
    return exclusively(
        () -> {
          checkSpace();
          cycleNanos -= System.nanoTime();
          try {
            return action.get();
          } finally {
            cycleNanos += System.nanoTime();
          }
        });
  }

  private void checkSpace() {
    Space now = given.space();
    if (!now.equals(space)) {
      cancel();
      throw new IllegalStateException(
          ("the model's space changed from %s to %s: give one that covers all that the heap may"
                  + " grow into, since unused parts cost nothing, or make a new marker")
              .formatted(space, now));
    }
  }

  private <T> T exclusively(Supplier<T> action) {
    StackRoom.require();
    if (lock.isHeldByCurrentThread() || !lock.tryLock()) {
      checkOpen();
      throw new IllegalStateException("the marker is in use");
    }
    try {
      checkOpen();
      return action.get();
    } finally {
      lock.unlock();
    }
  }

  private void checkNotMoving(String what) {
    if (callbacks.moving() != null) {
      throw new IllegalStateException(
          "a MovingModel's references cannot be written back to " + what);
    }
  }

  /** Before going on with a cycle. */
  private void resumeCycle() {
    if (!begun) {
      throw new IllegalStateException("no cycle has begun: call mark or begin first");
    }
    if (logs != null) {
      logs.carryOn();
    }
  }

  private void checkOpen() {
    if (closed) {
      throw new IllegalStateException("used after close()");
    }
  }
}
