package dev.greyset.marker;

import dev.greyset.deques.DequeGroup;
import dev.greyset.deques.DequeOwner;
import dev.greyset.deques.GroupSize;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;

/** A marker's workers and what they share. It runs rounds, for one calling thread at a time. */
final class Crew implements AutoCloseable {
  /** Each called worker calls others in turn, so the busy one need not spend long on it. */
  private static final int MOST_CALLS_PER_POLL = 4;

  private final Shared shared;
  private final List<Worker> workers = new ArrayList<>();
  private final long seed;
  private long elapsed;
  private long roundStart;

  /** Adds whatever it makes that needs closing to {@code resources}, even if it then throws. */
  Crew(ObjectModel model, Space space, Marks marks, MarkerOptions options, Resources resources) {
    int count = options.threads;
    seed = options.seed;
    DequeGroup group =
        options.dequeKind.create(new GroupSize(count, count, options.stackBytes), options.deque);
    resources.add(group::close);
    CountingDeque[] deques = new CountingDeque[count];
    Arrays.setAll(deques, worker -> new CountingDeque(group.owner(worker)));
    Entries entries = new Entries(space);
    Overflow overflow =
        options
            .overflowPolicy()
            .create(new OverflowContext(List.of(deques), space.bytes(), entries, marks));
    resources.add(overflow::close);
    Scheduler scheduler =
        options.simulated()
            ? new SimulatedScheduler(count, options.multiprogramming)
            : new ThreadScheduler(count, options.executor);
    resources.add(scheduler::close);
    shared =
        new Shared(
            count,
            group,
            overflow,
            new RootQueue(),
            new Termination(),
            new Allowance(),
            new Sleepers(count),
            scheduler);
    Graph graph = new Graph(model, space, marks, options.visitor);
    Function<GreyStack, Tracer> tracers =
        options.loop == Loop.PLAIN
            ? grey -> new PlainTracer(graph, entries, grey)
            : TunedTracer.factory(graph, entries);
    for (int worker = 0; worker < count; worker++) {
      GreyStack grey = new GreyStack(worker, deques[worker], graph, shared);
      Tracer tracer = tracers.apply(grey);
      workers.add(new Worker(worker, this, shared, grey, tracer, options.depthSamples));
    }
  }

  private record OverflowContext(
      List<DequeOwner> deques, long spaceBytes, Entries entries, Marks marks)
      implements Overflow.Context {
    @Override
    public int workers() {
      return deques.size();
    }

    @Override
    public DequeOwner deque(int worker) {
      return deques.get(worker);
    }

    @Override
    public long offsetOf(long entry) {
      return entries.offsetOf(entry);
    }

    @Override
    public long nextMarked(long from, long to) {
      return marks.nextMarked(from, to);
    }
  }

  RootQueue roots() {
    return shared.roots();
  }

  void beginCycle() {
    shared.termination().beginCycle();
    shared.roots().reset();
    shared.deques().reset();
    shared.overflow().reset();
    SplittableRandom random = new SplittableRandom(seed);
    shared.scheduler().beginCycle(random.split());
    for (Worker worker : workers) {
      worker.beginCycle(random.split());
    }
    elapsed = 0;
  }

  /** Scans until no entry is left, or until {@code allowance} entries have been scanned. */
  MarkResult runRound(long allowance) {
    Termination termination = shared.termination();
    if (termination.resume()) {
      shared.allowance().set(allowance);
      List<Worker> needed = new ArrayList<>();
      for (Worker worker : workers) {
        if (worker.takeNeeded()) {
          needed.add(worker);
        }
      }
      roundStart = shared.scheduler().now();
      termination.open(needed.size());
      for (Worker worker : needed) {
        worker.enlist();
        try {
          call(worker);
        } catch (RuntimeException | Error failure) {
          termination.fail(failure);
        }
      }
      shared.scheduler().runRound(workers, termination);
      elapsed = cycleTime();
    }
    return result(termination.outcome());
  }

  private MarkResult result(Outcome outcome) {
    WorkerStats[] stats = new WorkerStats[workers.size()];
    Arrays.setAll(stats, worker -> workers.get(worker).stats(elapsed));
    Overflow overflow = shared.overflow();
    return new CycleRecord(
        outcome,
        shared.scheduler() instanceof SimulatedScheduler,
        elapsed,
        shared.deques().peakBytes(),
        overflow.peakBytes(),
        overflow.lockWaitNanos(),
        List.of(stats));
  }

  /** During a round: the time that this cycle's rounds have taken so far. */
  long cycleTime() {
    return elapsed + shared.scheduler().now() - roundStart;
  }

  /**
   * Wakes sleepers for a busy worker's spare entries, unless enough workers are searching already.
   */
  void callHelpers(long spareEntries) {
    Sleepers sleepers = shared.sleepers();
    if (sleepers.asleep() == 0) {
      return;
    }
    long available = spareEntries > 0 ? spareEntries : shared.hasUnclaimedWork() ? 1 : 0;
    long calls = Math.min(MOST_CALLS_PER_POLL, available - sleepers.searching());
    for (int worker = 0; worker < workers.size() && calls > 0; worker++) {
      if (call(workers.get(worker))) {
        calls--;
      }
    }
  }

  private boolean call(Worker worker) {
    if (!shared.sleepers().call(worker.index())) {
      return false;
    }
    shared.scheduler().launch(worker);
    return true;
  }

  void cancel() {
    shared.termination().abandon(Outcome.CANCELLED);
  }

  boolean includesCurrentThread() {
    for (Worker worker : workers) {
      if (worker.isOnCurrentThread()) {
        return true;
      }
    }
    return false;
  }

  /** Between rounds: waits for the workers that are still watching, and lets none run again. */
  @Override
  public void close() {
    for (Worker worker : workers) {
      while (!shared.sleepers().retire(worker.index())) {
        LockSupport.parkNanos(20_000);
      }
    }
  }
}
