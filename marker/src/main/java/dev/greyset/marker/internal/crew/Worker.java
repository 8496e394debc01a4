package dev.greyset.marker.internal.crew;

import dev.greyset.deques.Steal;
import dev.greyset.marker.WorkerStats;
import dev.greyset.marker.internal.grey.Entries;
import dev.greyset.marker.internal.grey.GreyStack;
import dev.greyset.marker.internal.scan.Tracer;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * One worker, as a machine of short steps that a thread or the simulator can drive.
 *
 * <p>It scans until it has nothing left, then tries to steal, then leaves the round and watches for
 * a reason to join again, and when its patience runs out it sleeps until a busy worker calls it. It
 * is active, in the sense of {@link Termination}, while it scans or steals; only then does it touch
 * its entries or its counts, and only when none is active does the marker's caller.
 */
public final class Worker implements Runnable {
  /** Deque lengths that it reads in vain before it sleeps: some tens of microseconds. */
  private static final int PATIENCE = 4096;

  private static final int PATIENCE_PER_STEAL = 8;
  private static final int STEALS_PER_VICTIM = 2;

  private enum Phase {
    SCANNING,
    STEALING,
    WATCHING
  }

  private final int index;
  private final Termination termination;
  private final Allowance allowance;
  private final Sleepers sleepers;
  private final Recruiter recruiter;
  private final Scheduler scheduler;
  private final GreyStack grey;
  private final Tracer tracer;
  private final Stealer stealer;
  private final @Nullable DepthHistory history;
  private final @Nullable Track track;

  /** Whether the round already counts it as active. Volatile: see {@link #fallAsleep}. */
  private volatile boolean enlisted;

  private Phase phase = Phase.WATCHING;
  private @Nullable Thread thread;
  private int patience;
  private int stealsLeft;
  private boolean unfinished;
  private long scanned;
  private long scannedAtPoll;
  private long accessesAtPoll;
  private long busy;

  Worker(
      GreyStack grey,
      Tracer tracer,
      Stealer stealer,
      Termination termination,
      Allowance allowance,
      Sleepers sleepers,
      Recruiter recruiter,
      Scheduler scheduler,
      @Nullable DepthHistory history,
      @Nullable Track track) {
    this.index = grey.worker();
    this.grey = grey;
    this.tracer = tracer;
    this.stealer = stealer;
    this.termination = termination;
    this.allowance = allowance;
    this.sleepers = sleepers;
    this.recruiter = recruiter;
    this.scheduler = scheduler;
    this.history = history;
    this.track = track;
  }

  @Override
  public void run() {
    runIfCalled();
  }

  /**
   * For the marker's calling thread: runs worker 0 if it is called, and any worker that the round
   * cannot do without, rather than leave that one to a busy executor. Returns whether it did.
   */
  boolean runOnCaller() {
    if (enlisted) {
      sleepers.call(index);
    }
    return (index == 0 || enlisted) && runIfCalled();
  }

  /** Puts a called worker back to sleep, when no thread could be found for it. */
  void dismiss() {
    sleepers.dismiss(index);
  }

  private boolean runIfCalled() {
    if (!start()) {
      return false;
    }
    while (step()) {}
    return true;
  }

  /**
   * For the simulator: takes one step of a called or running worker, and says if it stays awake.
   */
  public boolean stepIfAwake() {
    return (thread != null || start()) && step();
  }

  private boolean start() {
    if (!sleepers.start(index)) {
      return false;
    }
    thread = Thread.currentThread();
    patience = PATIENCE;
    return true;
  }

  private boolean step() {
    if (phase == Phase.WATCHING && !enlisted && (patience <= 0 || termination.isOver())) {
      return fallAsleep();
    }
    try {
      switch (phase) {
        case SCANNING -> scan();
        case STEALING -> steal();
        case WATCHING -> watch();
      }
    } catch (Throwable failure) {
      termination.fail(failure);
      patience = 0;
      enter(Phase.WATCHING);
    }
    return true;
  }

  private void scan() {
    if (termination.shouldStop()) {
      unfinished = true;
      enter(Phase.WATCHING);
      return;
    }
    int allowed = allowance.reserve(scheduler.entriesPerStep(this));
    if (allowed == 0) {
      Thread.onSpinWait();
      return;
    }
    int done = tracer.scan(allowed);
    scanned += done;
    if (allowance.settle(allowed, done)) {
      termination.pause();
    }
    if (done == 0) {
      recordDepth();
      stealsLeft = stealer.steals() ? STEALS_PER_VICTIM * (stealer.workers() - 1) : 0;
      enter(Phase.STEALING);
      return;
    }
    patience = PATIENCE;
    if (scanned - scannedAtPoll >= tracer.quantum()
        || accesses() - accessesAtPoll >= Entries.CHUNK_SLOTS) {
      poll();
    }
  }

  /** What a busy worker does for the others, every so often. */
  private void poll() {
    scannedAtPoll = scanned;
    accessesAtPoll = accesses();
    tracer.polled();
    grey.pollOverflow();
    recordDepth();
    if (sleepers.searching() > 0 || sleepers.asleep() > 0) {
      grey.shareRoots();
      long spare = stealer.steals() ? tracer.share() : 0;
      if (sleepers.asleep() > 0) {
        recruiter.callHelpers(spare > 0 ? spare : grey.seesUnclaimedWork() ? 1 : 0);
      }
    }
  }

  private void steal() {
    patience -= PATIENCE_PER_STEAL;
    if (stealsLeft-- == 0 || termination.shouldStop()) {
      enter(Phase.WATCHING);
    } else if (stealer.steal()) {
      enter(Phase.SCANNING);
    }
  }

  private void watch() {
    patience -= stealer.workers();
    if (enlisted) {
      enlisted = false;
      enter(Phase.SCANNING);
    } else if (!termination.shouldStop()
        && (stealer.seesEntries() || grey.seesUnclaimedWork())
        && termination.tryJoin()) {
      // Not straight to stealing: roots, overflow and what a pause left behind all come first.
      enter(Phase.SCANNING);
    } else {
      Thread.onSpinWait();
    }
  }

  private void enter(Phase next) {
    if (next == Phase.SCANNING) {
      sleepers.foundWork();
      busy -= scheduler.busyClock(this);
    } else if (phase == Phase.SCANNING) {
      busy += scheduler.busyClock(this);
      sleepers.ranDry();
    }
    boolean leaving = next == Phase.WATCHING && phase != Phase.WATCHING;
    phase = next;
    if (track != null) {
      scheduler.show(track, activity());
    }
    if (leaving && termination.leave()) {
      scheduler.roundOver();
    }
  }

  private boolean fallAsleep() {
    thread = null;
    sleepers.sleep(index);
    // A volatile write then a volatile read, here and in the reverse order where a round opens:
    // forbids the caller finding this worker still running while this worker misses being enlisted.
    return enlisted && sleepers.call(index) && start();
  }

  private void recordDepth() {
    if (history != null) {
      history.record(grey.deque().size());
    }
    if (track != null) {
      track.sample(grey.deque().size());
    }
  }

  /** What its next step will do. */
  public Activity activity() {
    return switch (phase) {
      case SCANNING -> Activity.SCANNING;
      case STEALING -> Activity.STEALING;
      case WATCHING -> Activity.IDLE;
    };
  }

  /** Null unless the marker keeps a trace. */
  public @Nullable Track track() {
    return track;
  }

  public int index() {
    return index;
  }

  /** How many entries it scans between two polls. */
  public int quantum() {
    return tracer.quantum();
  }

  /** What is left of the current quantum: at least 1. */
  public int entriesUntilPoll() {
    return quantum() - (int) (scanned - scannedAtPoll);
  }

  /** Headers and slots read in this cycle. */
  private long accesses() {
    return scanned + tracer.slotsRead();
  }

  /** Exact for the current thread, which is the only one that writes itself here. */
  boolean isOnCurrentThread() {
    return Thread.currentThread().equals(thread);
  }

  /** Whether the next round cannot do without it: it is the caller's, or a pause cut it short. */
  boolean takeNeeded() {
    boolean needed = index == 0 || unfinished;
    unfinished = false;
    return needed;
  }

  void enlist() {
    enlisted = true;
  }

  public boolean isEnlisted() {
    return enlisted;
  }

  void beginCycle(SplittableRandom random) {
    // Its task may have been dropped. One that was only late finds it asleep, or called afresh.
    dismiss();
    grey.reset();
    tracer.reset();
    stealer.reset(random);
    if (history != null) {
      history.reset();
    }
    unfinished = false;
    scanned = 0;
    scannedAtPoll = 0;
    accessesAtPoll = 0;
    busy = 0;
  }

  public GreyStack grey() {
    return grey;
  }

  public long scanned() {
    return scanned;
  }

  public long slotsRead() {
    return tracer.slotsRead();
  }

  public long steals(Steal outcome) {
    return stealer.count(outcome);
  }

  /** The time in this cycle in which it had entries to scan. */
  public long busy() {
    return busy;
  }

  public List<WorkerStats.DepthSample> depthSamples() {
    return history == null ? List.of() : history.samples();
  }
}
