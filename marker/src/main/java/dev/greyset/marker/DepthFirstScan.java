package dev.greyset.marker;

/**
 * Scans one object at a time and pushes its references last first, which retraces the order in
 * which most programs allocate. Where it does, the hardware prefetcher hides every miss.
 */
final class DepthFirstScan {
  /** A hop shorter than this, in bytes, probably costs no cache miss. */
  private static final long NEAR = 512;

  private final Graph graph;
  private final PrivateStack stack;

  long slotsRead;

  /** How many hops of the latest {@link #scan} were not near. */
  int farHops;

  DepthFirstScan(Graph graph, PrivateStack stack) {
    this.graph = graph;
    this.stack = stack;
  }

  /**
   * Scans up to {@code most} objects, but stops short of one that the stack may have no room for.
   */
  int scan(int most) {
    Graph graph = this.graph;
    long[] entries = stack.entries;
    int size = stack.size;
    long previous = entries[size - 1];
    long slots = 0;
    long far = 0;
    int done = 0;
    while (done < most && size > 0) {
      long object = entries[size - 1];
      if (!Entries.isWholeObject(object)) {
        break;
      }
      int slot = graph.slotCount(object);
      if (slot > PrivateStack.CAPACITY - size) {
        break;
      }
      size--;
      done++;
      slots += slot;
      far += (NEAR - Math.abs(object - previous)) >>> 63;
      previous = object;
      while (slot > 0) {
        long target = graph.target(object, --slot);
        if (graph.shade(target)) {
          entries[size++] = target;
        }
      }
    }
    stack.size = size;
    slotsRead += slots;
    farHops = (int) far;
    return done;
  }
}
