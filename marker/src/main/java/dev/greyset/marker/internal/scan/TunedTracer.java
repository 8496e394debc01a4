package dev.greyset.marker.internal.scan;

import static dev.greyset.marker.internal.scan.Specializer.specialize;

import dev.greyset.marker.internal.grey.Entries;
import dev.greyset.marker.internal.grey.GreyStack;
import dev.greyset.marker.internal.grey.PrivateStack;
import java.util.function.Function;

/**
 * The fast loop. It scans depth first for as long as that stays in memory that the prefetcher has
 * ready, and otherwise in batches, trying depth first again at growing intervals.
 */
public final class TunedTracer implements Tracer {
  public static final int BATCH_OBJECTS = Entries.CHUNK_SLOTS / Graph.BLOCK_SLOTS;

  private static final int FEWEST_BATCH_OBJECTS = 16;
  private static final int BATCH_SLOTS = Scan.MOST_TARGETS * 3 / 4;
  private static final int QUANTUM = 1024;

  /**
   * The quantum after a steal or an offer, from which it doubles. Work can double its holders only
   * once a quantum, and a stolen entry often leads to less than a full one.
   */
  private static final int SHORTEST_QUANTUM = 16;

  private static final int TRIAL_OBJECTS = 128;
  private static final int CHAIN_OBJECTS = 4;
  private static final int FEWEST_BATCHES = 2;
  private static final int MOST_BATCHES = 256;

  /** Depth first goes on while it makes at most one cold jump in this many objects. */
  private static final int OBJECTS_PER_COLD_JUMP = 64;

  private final Scan scan;
  private final PrivateStack stack;
  private final Pass depthFirst;
  private final Pass elements;
  private final Pass[] batch;
  private int quantum = QUANTUM;
  private int depthFirstObjects;
  private int batchObjects;
  private int batchesLeft;
  private int batchesAfterFailure;

  private TunedTracer(Scan scan, Pass depthFirst, Pass elements, Pass[] batch) {
    this.scan = scan;
    this.stack = scan.stack;
    this.depthFirst = depthFirst;
    this.elements = elements;
    this.batch = batch;
  }

  /** Makes the tracers of one marker, which share their passes. */
  public static Function<GreyStack, Tracer> factory(Graph graph, Entries entries) {
    Pass depthFirst = specialize(new DepthFirstPass(), graph);
    Pass elements = specialize(new ElementPass(), graph);
    Pass[] batch = {
      specialize(new PrefetchPass(), graph),
      specialize(new GatherPass(), graph),
      specialize(new RestPass(), graph),
      specialize(new LocatePass(), graph),
      specialize(new PeekPass(), graph),
      new MaskPass(),
      specialize(new ShadePass(), graph)
    };
    return grey ->
        new TunedTracer(
            new Scan(grey.worker(), graph, entries, new PrivateStack(grey)),
            depthFirst,
            elements,
            batch);
  }

  @Override
  public int quantum() {
    return quantum;
  }

  @Override
  public void polled() {
    quantum = Math.min(QUANTUM, 2 * quantum);
  }

  @Override
  public int scan(int most) {
    long before = scan.entriesScanned;
    long slotLimit = scan.slotsRead + 8L * QUANTUM;
    int done = 0;
    while (done < most
        && scan.slotsRead < slotLimit
        && (hasChunkInHand() || stack.refill(batchesLeft > 0 ? BATCH_OBJECTS : 1))) {
      if (hasChunkInHand()) {
        scanElements(most - done);
      } else if (batchesLeft > 0) {
        batchesLeft--;
        // A batch of one overlaps nothing, and costs more than a few steps depth first.
        if (stack.size > 1 || depthFirst.run(scan, Math.min(most - done, CHAIN_OBJECTS)) == 0) {
          scanBatch(most - done);
        }
      } else {
        scanDepthFirst(Math.min(most - done, depthFirstObjects));
      }
      done = (int) (scan.entriesScanned - before);
    }
    return done;
  }

  /** One call site keeps the JIT from merging the passes, whose loops then run out of registers. */
  private void scanBatch(int most) {
    if (stack.size > PrivateStack.CAPACITY - Entries.MOST_PARTS) {
      stack.spill();
    }
    long entriesBefore = scan.entriesScanned;
    long slotsBefore = scan.slotsRead;
    int count = Math.min(Math.min(most, batchObjects), stack.size);
    for (Pass pass : batch) {
      count = pass.run(scan, count);
    }
    // An object whose slots find no room is begun again later, so take no more than should fit.
    long fitting =
        BATCH_SLOTS * (scan.entriesScanned - entriesBefore) / (scan.slotsRead - slotsBefore + 1);
    batchObjects = (int) Math.max(FEWEST_BATCH_OBJECTS, Math.min(BATCH_OBJECTS, fitting));
  }

  private void scanDepthFirst(int most) {
    makeRoom();
    int done = depthFirst.run(scan, most);
    if (done == 0) {
      takeChunk();
    } else {
      judgeDepthFirst(done);
    }
  }

  /** Takes the newest entry's first chunk in hand, and leaves its other parts on the stack. */
  private void takeChunk() {
    long entry = stack.entries[--stack.size];
    scan.array = scan.entries.offsetOf(entry);
    int slots = scan.graph.model().slotCount(scan.graph.start() + scan.array);
    scan.nextSlot = Entries.firstSlot(entry);
    scan.endSlot = Entries.endOfChunk(scan.nextSlot, slots);
    stack.size = scan.entries.split(scan.array, scan.nextSlot, slots, stack.entries, stack.size);
    scan.entriesScanned++;
  }

  private boolean hasChunkInHand() {
    return scan.nextSlot < scan.endSlot;
  }

  private void scanElements(int most) {
    makeRoom();
    int read = elements.run(scan, most);
    if (batchesLeft == 0) {
      judgeDepthFirst(Math.max(read, TRIAL_OBJECTS));
    }
  }

  private void makeRoom() {
    if (stack.size > PrivateStack.CAPACITY * 7 / 8) {
      stack.spill();
    }
  }

  private void judgeDepthFirst(int done) {
    if (scan.coldJumps <= done / OBJECTS_PER_COLD_JUMP) {
      depthFirstObjects = Math.min(QUANTUM, 2 * depthFirstObjects);
      if (done >= TRIAL_OBJECTS) {
        batchesAfterFailure = Math.max(FEWEST_BATCHES, batchesAfterFailure / 2);
      }
    } else {
      depthFirstObjects = TRIAL_OBJECTS;
      batchesLeft = batchesAfterFailure;
      batchesAfterFailure = Math.min(MOST_BATCHES, 2 * batchesAfterFailure);
    }
  }

  @Override
  public long slotsRead() {
    return scan.slotsRead;
  }

  /** A lone object seldom leads to enough work to overlap its misses. Part of an array does. */
  @Override
  public boolean wantsMore() {
    return Entries.isWholeObject(stack.entries[0]);
  }

  @Override
  public void accept(long entry) {
    stack.addStolen(entry);
    quantum = SHORTEST_QUANTUM;
  }

  @Override
  public long share() {
    int kept = stack.size;
    long offered = stack.share();
    if (stack.size < kept) {
      quantum = SHORTEST_QUANTUM;
    }
    return offered;
  }

  @Override
  public void reset() {
    scan.reset();
    quantum = QUANTUM;
    depthFirstObjects = TRIAL_OBJECTS;
    batchObjects = BATCH_OBJECTS;
    batchesLeft = 0;
    batchesAfterFailure = FEWEST_BATCHES;
  }
}
