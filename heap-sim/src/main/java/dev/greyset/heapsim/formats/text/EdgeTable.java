package dev.greyset.heapsim.formats.text;

import dev.greyset.deques.internal.memory.NativeMemory;
import dev.greyset.heapsim.Heap;
import dev.greyset.heapsim.HeapFormatException;
import dev.greyset.heapsim.assembly.IdIndex;
import dev.greyset.heapsim.assembly.LongList;
import dev.greyset.heapsim.assembly.ObjectTable;
import dev.greyset.heapsim.load.Load;
import java.util.function.LongUnaryOperator;

/**
 * Collects edges in any order, in native memory, and groups them by source into objects. An
 * object's slots keep the order of its edges, and the first edge's source is the root.
 */
final class EdgeTable {
  private final Load load;

  /** A source and a target for each edge. */
  private final LongList ends;

  EdgeTable(Load load) {
    this.load = load;
    ends = new LongList(load);
  }

  void add(long source, long target) {
    ends.add(source);
    ends.add(target);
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
      long rank = rankOf.applyAsLong(ends.get(i));
      ends.set(i, rank);
      getAndIncrement(cursors, rank);
    }
    for (long rank = 0, first = 0; rank < count; rank++) {
      long degree = cursors.getLong(rank * Long.BYTES);
      cursors.putLong(rank * Long.BYTES, first);
      first += degree;
    }
    NativeMemory targets = load.allocate(ends.size() / 2 * Long.BYTES);
    for (long i = 0; i < ends.size(); i += 2) {
      targets.putLong(getAndIncrement(cursors, ends.get(i)) * Long.BYTES, ends.get(i + 1));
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
