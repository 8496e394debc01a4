package dev.greyset.heapsim.formats.text;

import dev.greyset.deques.internal.memory.NativeMemory;
import dev.greyset.heapsim.Heap;
import dev.greyset.heapsim.HeapFormatException;
import dev.greyset.heapsim.assembly.IdIndex;
import dev.greyset.heapsim.assembly.LongList;
import dev.greyset.heapsim.assembly.ObjectTable;
import dev.greyset.heapsim.load.Load;
import java.util.function.LongUnaryOperator;
import org.eclipse.collections.impl.SpreadFunctions;

/**
 * Collects edges in any order, in native memory, and groups them by source into objects. An
 * object's slots keep the order of its edges, and the first edge's source is the root.
 */
final class EdgeTable {
  private final Load load;

  /** A source and a target for each edge. */
  private final LongList ends;

  private long size;
  private long loops;

  /** A sum of hashes in which an edge and its reverse cancel. */
  private long asymmetry;

  private boolean mirrored;

  EdgeTable(Load load) {
    this.load = load;
    ends = new LongList(load);
  }

  void add(long source, long target) {
    ends.add(source);
    ends.add(target);
    size++;
    loops += source == target ? 1 : 0;
    asymmetry += hash(hash(source) + target) - hash(hash(target) + source);
  }

  private static long hash(long value) {
    return SpreadFunctions.longSpreadOne(value + 1);
  }

  /** Counts the edges that were added. */
  long size() {
    return size;
  }

  long loops() {
    return loops;
  }

  /** Whether each edge was added as often as its reverse. */
  boolean isSymmetric() {
    return asymmetry == 0;
  }

  /** Makes each edge between two objects a reference back too. */
  void mirror() {
    mirrored = true;
  }

  /** Moves the targets' ids beyond the sources', and returns by how much. */
  long separateTargets() throws HeapFormatException {
    long largestSource = 0;
    boolean fromZero = false;
    for (long i = 0; i < ends.size(); i += 2) {
      if ((ends.get(i) | ends.get(i + 1)) < 0) {
        throw load.refuse("a bipartite graph's ids must be below 2^63");
      }
      largestSource = Math.max(largestSource, ends.get(i));
      fromZero |= ends.get(i + 1) == 0;
    }
    long shift = largestSource + (fromZero ? 1 : 0);
    for (long i = 1; i < ends.size(); i += 2) {
      ends.set(i, ends.get(i) + shift);
    }
    loops = 0;
    asymmetry = 1;
    return shift;
  }

  /** Makes a heap with an object for each id that an edge mentions. */
  Heap buildMentioned() throws HeapFormatException {
    IdIndex index = new IdIndex(load, ends);
    ObjectTable objects = group(index.size(), index::rankOf, index::idAt);
    index.free();
    return objects.build();
  }

  /** Makes a heap with the objects 1 to {@code count}, which must include every edge's ends. */
  Heap buildNumbered(long count) throws HeapFormatException {
    return group(count, id -> id - 1, rank -> rank + 1).build();
  }

  /** A counting sort. */
  private ObjectTable group(long count, LongUnaryOperator rankOf, LongUnaryOperator idAt)
      throws HeapFormatException {
    ObjectTable objects = new ObjectTable(load, false);
    if (ends.size() > 0) {
      objects.addRoot(ends.get(0));
    }
    NativeMemory cursors = load.allocateCleared(count * Long.BYTES);
    for (long i = 0; i < ends.size(); i += 2) {
      if (mirrored && ends.get(i) != ends.get(i + 1)) {
        getAndIncrement(cursors, rankOf.applyAsLong(ends.get(i + 1)));
      }
      long rank = rankOf.applyAsLong(ends.get(i));
      ends.set(i, rank);
      getAndIncrement(cursors, rank);
    }
    for (long rank = 0, first = 0; rank < count; rank++) {
      long degree = cursors.getLong(rank * Long.BYTES);
      cursors.putLong(rank * Long.BYTES, first);
      first += degree;
    }
    NativeMemory targets = load.allocate((mirrored ? 2 * size() - loops : size()) * Long.BYTES);
    for (long i = 0; i < ends.size(); i += 2) {
      targets.putLong(getAndIncrement(cursors, ends.get(i)) * Long.BYTES, ends.get(i + 1));
      long back = mirrored ? rankOf.applyAsLong(ends.get(i + 1)) : ends.get(i);
      if (back != ends.get(i)) {
        targets.putLong(getAndIncrement(cursors, back) * Long.BYTES, idAt.applyAsLong(ends.get(i)));
      }
      ends.freeBefore(i);
    }
    ends.free();
    for (long rank = 0, edge = 0; rank < count; rank++) {
      for (long end = cursors.getLong(rank * Long.BYTES); edge < end; edge++) {
        objects.addSlot(targets.getLong(edge * Long.BYTES));
      }
      objects.addObject(idAt.applyAsLong(rank), 0);
    }
    load.free(targets);
    load.free(cursors);
    return objects;
  }

  private static long getAndIncrement(NativeMemory counters, long index) {
    long old = counters.getLong(index * Long.BYTES);
    counters.putLong(index * Long.BYTES, old + 1);
    return old;
  }
}
