package dev.greyset.marker.internal.crew;

import dev.greyset.deques.DequeGroup;
import dev.greyset.marker.Outcome;
import dev.greyset.marker.Overflow;
import dev.greyset.marker.StealPolicy;
import dev.greyset.marker.internal.grey.CountingDeque;
import dev.greyset.marker.internal.grey.GreyStack;
import dev.greyset.marker.internal.grey.RootQueue;
import dev.greyset.marker.internal.grey.SteeredStack;
import dev.greyset.marker.internal.scan.Graph;
import dev.greyset.marker.internal.scan.Tracer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.LongPredicate;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** A marker's workers. It runs rounds, for one calling thread at a time. */
public final class Crew implements AutoCloseable {
  private static final int DEPTH_SAMPLES = 128;

  private final DequeGroup group;
  private final Overflow overflow;
  private final LockWaits lockWait;
  private final Scheduler scheduler;
  private final long seed;
  private final Termination termination = new Termination();
  private final RootQueue roots = new RootQueue(termination::shouldStop);
  private final Allowance allowance = new Allowance();
  private final Sleepers sleepers;
  private final Recruiter recruiter;
  private final CycleClock clock;
  private final @Nullable Trace trace;
  private final List<Worker> workers = new ArrayList<>();

  /**
   * Makes a worker for each of {@code deques}, which are the owners' ends of {@code group}.
   *
   * @param gauges what its {@link Trace} shows beside the workers, or null to keep none
   */
  public Crew(
      DequeGroup group,
      List<CountingDeque> deques,
      Overflow overflow,
      StealPolicy stealPolicy,
      LockWaits lockWait,
      Graph graph,
      Function<GreyStack, Tracer> tracers,
      Scheduler scheduler,
      long seed,
      boolean sampleDepth,
      @Nullable Map<String, LongSupplier> gauges) {
    this.group = group;
    this.overflow = overflow;
    this.lockWait = lockWait;
    this.scheduler = scheduler;
    this.seed = seed;
    int count = deques.size();
    sleepers = new Sleepers(count);
    recruiter = new Recruiter(count, sleepers, worker -> scheduler.launch(workers.get(worker)));
    clock = new CycleClock(scheduler::now);
    trace = gauges == null ? null : new Trace(count, clock, gauges);
    lockWait.trace = trace;
    for (int worker = 0; worker < count; worker++) {
      GreyStack grey = greyStack(worker, deques.get(worker), graph);
      Tracer tracer = tracers.apply(grey);
      workers.add(
          new Worker(
              grey,
              tracer,
              new Stealer(worker, count, group, stealPolicy, tracer),
              termination,
              allowance,
              sleepers,
              recruiter,
              scheduler,
              sampleDepth ? new DepthHistory(clock, DEPTH_SAMPLES) : null,
              trace == null ? null : trace.tracks().get(worker)));
    }
  }

  private GreyStack greyStack(int worker, CountingDeque deque, Graph graph) {
    LongPredicate shade = root -> graph.shade(worker, root);
    Runnable giveUp = () -> termination.abandon(Outcome.OVERFLOWED);
    Overflow.Steering steering = overflow.steering(worker);
    return steering == null
        ? new GreyStack(worker, deque, overflow, roots, shade, giveUp)
        : new SteeredStack(steering, worker, deque, overflow, roots, shade, giveUp);
  }

  public void beginCycle() {
    termination.beginCycle();
    roots.reset();
    group.reset();
    overflow.reset();
    lockWait.total.reset();
    if (trace != null) {
      trace.reset();
    }
    SplittableRandom random = new SplittableRandom(seed);
    scheduler.beginCycle(random.split());
    for (Worker worker : workers) {
      worker.beginCycle(random.split());
    }
    clock.reset();
  }

  /** Scans until no entry is left, or until this many have been scanned. */
  public Outcome runRound(long entries) {
    if (termination.resume()) {
      allowance.set(entries);
      List<Worker> needed = new ArrayList<>();
      for (Worker worker : workers) {
        if (worker.takeNeeded()) {
          needed.add(worker);
        }
      }
      clock.startRound();
      termination.open(needed.size());
      for (Worker worker : needed) {
        worker.enlist();
        call(worker.index());
      }
      // A worker in a root task calls no helper, however long that takes.
      for (int worker = Math.min(roots.tasks(), workers.size()) - 1; worker > 0; worker--) {
        call(worker);
      }
      scheduler.runRound(workers, termination);
      clock.endRound();
    }
    return termination.outcome();
  }

  private void call(int worker) {
    try {
      recruiter.call(worker);
    } catch (RuntimeException | Error failure) {
      termination.fail(failure);
    }
  }

  public void cancel() {
    termination.abandon(Outcome.CANCELLED);
  }

  public boolean includesCurrentThread() {
    for (Worker worker : workers) {
      if (worker.isOnCurrentThread()) {
        return true;
      }
    }
    return false;
  }

  public @Nullable Trace trace() {
    return trace;
  }

  public RootQueue roots() {
    return roots;
  }

  public DequeGroup deques() {
    return group;
  }

  public long peakOverflowBytes() {
    return overflow.peakBytes();
  }

  public long restarts() {
    return overflow.restarts();
  }

  /** Between rounds: the waits for the locks that the policy was given, and for its own. */
  public long lockWait() {
    return lockWait.total.sum() + overflow.lockWaitNanos();
  }

  public List<Worker> workers() {
    return Collections.unmodifiableList(workers);
  }

  /** Between rounds: the time that this cycle's rounds have taken. */
  public long elapsed() {
    return clock.elapsed();
  }

  /** Between rounds: waits for the workers that are still watching, and lets none run again. */
  @Override
  public void close() {
    for (Worker worker : workers) {
      while (!sleepers.retire(worker.index())) {
        LockSupport.parkNanos(20_000);
      }
    }
  }
}
