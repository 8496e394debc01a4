package dev.greyset.bench.measure;

import dev.greyset.heapsim.Heap;
import dev.greyset.heapsim.Reachability;
import dev.greyset.marker.Marker;

/**
 * A 64-bit digest of a set of objects. It lets a child JVM verify its marks without a trace of its
 * own, and without walking the heap between two timed runs.
 */
public final class MarkDigest {
  private long sum;

  private MarkDigest() {}

  /** Of the objects that a sequential trace reaches. */
  public static long ofReachable(Heap heap) {
    Reachability reachable = Reachability.of(heap);
    MarkDigest digest = new MarkDigest();
    for (long object = heap.start(); object < heap.end(); object += heap.sizeOf(object)) {
      if (reachable.contains(object)) {
        digest.add(object);
      }
    }
    return digest.sum;
  }

  static long ofMarked(Marker marker) {
    MarkDigest digest = new MarkDigest();
    marker.forEachMarked(digest::add);
    return digest.sum;
  }

  /** The mixing is one to one and spares only -1, so a single wrong mark always shows. */
  private void add(long object) {
    long mixed = (object + 1) * 0x9e3779b97f4a7c15L;
    mixed = (mixed ^ (mixed >>> 32)) * 0xbf58476d1ce4e5b9L;
    sum += mixed ^ (mixed >>> 32);
  }
}
