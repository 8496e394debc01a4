package dev.greyset.marker;

/**
 * Scans many objects in passes whose loads are independent of one another. Java has no prefetch
 * instruction, but the processor overlaps the misses of such a pass just as well.
 */
final class BatchScan {
  static final int OBJECTS = 128;

  private final Graph graph;
  private final Entries entries;
  private final PrivateStack stack;
  private final int[] slotCounts = new int[OBJECTS];
  private final long[] targets = new long[Entries.CHUNK_SLOTS];
  private int targetCount;

  long slotsRead;

  BatchScan(Graph graph, Entries entries, PrivateStack stack) {
    this.graph = graph;
    this.entries = entries;
    this.stack = stack;
  }

  /** Scans from 1 to {@code most} of the newest entries of a stack that is not empty. */
  int scan(int most) {
    int done = gather(readHeaders(Math.min(Math.min(most, OBJECTS), stack.size)));
    if (done == 0) {
      gatherChunk();
      done = 1;
    }
    shade(keepUnmarked(targetCount));
    return done;
  }

  /** Reads the slot counts of the newest entries, up to the first that is part of an array. */
  private int readHeaders(int most) {
    Graph graph = this.graph;
    long[] grey = stack.entries;
    int top = stack.size - 1;
    for (int i = 0; i < most; i++) {
      long object = grey[top - i];
      if (!Entries.isWholeObject(object)) {
        return i;
      }
      slotCounts[i] = graph.slotCount(object);
    }
    return most;
  }

  /** Pops as many of those objects as have room for their targets, and returns how many. */
  private int gather(int objects) {
    long[] grey = stack.entries;
    int top = stack.size - 1;
    int found = 0;
    int room = targets.length;
    int done = 0;
    while (done < objects && slotCounts[done] <= room) {
      room -= slotCounts[done];
      found = gatherSlots(grey[top - done], 0, slotCounts[done], found);
      done++;
    }
    stack.size -= done;
    slotsRead += targets.length - room;
    targetCount = found;
    return done;
  }

  /** Takes one chunk of the newest entry, and leaves the rest of the array in its place. */
  private void gatherChunk() {
    long entry = stack.entries[--stack.size];
    long object = entries.offsetOf(entry);
    int count = graph.slotCount(object);
    int first = Entries.firstSlot(entry);
    int end = Entries.endOfChunk(first, count);
    if (end < count) {
      stack.entries[stack.size++] = entries.restOfArray(object, end);
    }
    slotsRead += end - first;
    targetCount = gatherSlots(object, first, end, 0);
  }

  private int gatherSlots(long object, int first, int end, int found) {
    for (int slot = first; slot < end; slot++) {
      long target = graph.target(object, slot);
      targets[found] = target;
      found += graph.inSpace(target);
    }
    return found;
  }

  /** Without a branch on the mark, since a misprediction would throw away the loads behind it. */
  private int keepUnmarked(int count) {
    Graph graph = this.graph;
    long[] targets = this.targets;
    int kept = 0;
    for (int i = 0; i < count; i++) {
      long target = targets[i];
      targets[kept] = target;
      kept += graph.unmarked(target);
    }
    return kept;
  }

  /**
   * Last first, so that the newest object's first target ends up on top, as it would depth first.
   */
  private void shade(int count) {
    while (count > 0) {
      if (stack.size == PrivateStack.CAPACITY) {
        stack.spill();
      }
      int rest = Math.max(0, count - (PrivateStack.CAPACITY - stack.size));
      shade(rest, count);
      count = rest;
    }
  }

  private void shade(int from, int to) {
    Graph graph = this.graph;
    long[] grey = stack.entries;
    int size = stack.size;
    for (int i = to - 1; i >= from; i--) {
      long target = targets[i];
      if (graph.shade(target)) {
        grey[size++] = target;
      }
    }
    stack.size = size;
  }
}
