package dev.greyset.marker;

/**
 * The fast loop. It scans depth first for as long as that leads from neighbour to neighbour, and
 * otherwise in batches, trying depth first again at growing intervals.
 */
final class TunedTracer implements Tracer {
  private static final int TRIAL_OBJECTS = 32;
  private static final int RUN_OBJECTS = 512;
  private static final int FEWEST_BATCHES = 2;
  private static final int MOST_BATCHES = 256;

  /** Depth first goes on while no more than one hop in this many is far. */
  private static final int HOPS_PER_FAR_HOP = 8;

  private final PrivateStack stack;
  private final DepthFirstScan depthFirst;
  private final BatchScan batch;
  private int depthFirstObjects;
  private int batchesLeft;
  private int batchesAfterFailure;

  TunedTracer(Graph graph, Entries entries, GreyStack grey) {
    stack = new PrivateStack(grey);
    depthFirst = new DepthFirstScan(graph, stack);
    batch = new BatchScan(graph, entries, stack);
  }

  @Override
  public int quantum() {
    return 1024;
  }

  @Override
  public int scan(int most) {
    long slotLimit = slotsRead() + 4L * Entries.CHUNK_SLOTS;
    int done = 0;
    while (done < most
        && slotsRead() < slotLimit
        && stack.refill(batchesLeft > 0 ? BatchScan.OBJECTS : 1)) {
      if (batchesLeft > 0) {
        batchesLeft--;
        done += batch.scan(most - done);
      } else {
        done += scanDepthFirst(most - done);
      }
    }
    return done;
  }

  private int scanDepthFirst(int most) {
    if (stack.size > PrivateStack.CAPACITY * 7 / 8) {
      stack.spill();
    }
    int done = depthFirst.scan(Math.min(most, depthFirstObjects));
    if (done == 0) {
      return batch.scan(1);
    }
    if (depthFirst.farHops * HOPS_PER_FAR_HOP > done) {
      depthFirstObjects = TRIAL_OBJECTS;
      batchesLeft = batchesAfterFailure;
      batchesAfterFailure = Math.min(MOST_BATCHES, 2 * batchesAfterFailure);
    } else {
      depthFirstObjects = Math.min(RUN_OBJECTS, 2 * depthFirstObjects);
      batchesAfterFailure = Math.max(FEWEST_BATCHES, batchesAfterFailure / 2);
    }
    return done;
  }

  @Override
  public long slotsRead() {
    return depthFirst.slotsRead + batch.slotsRead;
  }

  /** Up to a batch: a lone entry seldom leads to enough work to overlap its misses. */
  @Override
  public int appetite(long victimLength) {
    return (int) Math.max(1, Math.min(BatchScan.OBJECTS, victimLength / 2));
  }

  @Override
  public void accept(long entry) {
    stack.entries[stack.size++] = entry;
  }

  @Override
  public long share() {
    return stack.share();
  }

  @Override
  public void reset() {
    stack.size = 0;
    depthFirst.slotsRead = 0;
    batch.slotsRead = 0;
    depthFirstObjects = TRIAL_OBJECTS;
    batchesLeft = 0;
    batchesAfterFailure = FEWEST_BATCHES;
  }
}
