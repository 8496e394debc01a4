package dev.greyset.heapsim;

import java.util.List;

/**
 * The shape of a heap, as plain values. Degrees and arrays cover all objects, live or not.
 *
 * @param objects all objects
 * @param references slots that hold an object
 * @param roots distinct root objects
 * @param bytes the total size of the objects
 * @param liveObjects objects reachable from the roots
 * @param liveBytes their total size
 * @param depth the most references on a shortest path from the roots to an object
 * @param outDegrees objects by how many references they hold; empty ranges are left out
 * @param inDegrees objects by how many references point at them; empty ranges are left out
 * @param largestArrays up to ten objects with the most slots, largest first
 * @param utilisation the idealised trace for 1, 2, 4 and so on up to 256 workers
 */
public record HeapProfile(
    long objects,
    long references,
    long roots,
    long bytes,
    long liveObjects,
    long liveBytes,
    long depth,
    List<DegreeRange> outDegrees,
    List<DegreeRange> inDegrees,
    List<LargeArray> largestArrays,
    List<Utilisation> utilisation) {

  /** How many objects have a degree from {@code least} to {@code most}, inclusive. */
  public record DegreeRange(long least, long most, long objects) {}

  /** An object by its offset, with its slots and how many of them are not null. */
  public record LargeArray(long object, int slots, int references, boolean live) {}

  /**
   * The idealised trace of Barabash and Petrank (ISMM 2010). The workers share one breadth-first
   * queue at no cost, and in each step every worker scans one object if one is waiting.
   *
   * @param share the part of the workers' steps that is spent scanning; 0 if nothing is live
   */
  public record Utilisation(int workers, long steps, double share) {}

  /** Copies the lists. */
  public HeapProfile {
    outDegrees = List.copyOf(outDegrees);
    inDegrees = List.copyOf(inDegrees);
    largestArrays = List.copyOf(largestArrays);
    utilisation = List.copyOf(utilisation);
  }

  /** Profiles a heap from its own roots. */
  public static HeapProfile of(Heap heap) {
    return of(heap, heap.roots());
  }

  /** Profiles a heap from the given objects. */
  public static HeapProfile of(Heap heap, long[] roots) {
    IdealTrace trace = new IdealTrace(heap, roots);
    Census census = new Census(heap, trace::reached);
    return new HeapProfile(
        heap.objectCount(),
        heap.referenceCount(),
        trace.roots(),
        heap.end() - heap.start(),
        trace.liveObjects(),
        trace.liveBytes(),
        trace.depth(),
        census.outDegrees(),
        census.inDegrees(),
        census.largestArrays(),
        trace.utilisation());
  }

  /** The share of the objects that is reachable; 0 for an empty heap. */
  public double liveShare() {
    return objects == 0 ? 0 : (double) liveObjects / objects;
  }
}
