package dev.greyset.heapsim.formats.v8;

import dev.greyset.deques.internal.memory.NativeMemory;
import dev.greyset.heapsim.Heap;
import dev.greyset.heapsim.HeapFormatException;
import dev.greyset.heapsim.LoadOptions.Payload;
import dev.greyset.heapsim.LoadOptions.Weak;
import dev.greyset.heapsim.load.HeapWriter;
import dev.greyset.heapsim.load.Load;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.LongPredicate;
import java.util.function.LongUnaryOperator;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.LongLongHashMap;

/** Lays out a snapshot's nodes as a heap, in the file's order. */
final class Snapshot {
  static final String ID = "id";
  static final String SELF_SIZE = "self_size";
  static final String EDGE_COUNT = "edge_count";
  static final String TYPE = "type";
  static final String TO_NODE = "to_node";

  private final Load load;
  private final Meta meta;
  private final Rows nodes;
  private final Rows edges;
  private final LongUnaryOperator edgeCounts;

  /** Each node's distance from the first in bytes, and then the heap's size. */
  private final NativeMemory offsets;

  private long danglingReferences;
  private long danglingRoots;

  Snapshot(Load load, Meta meta, Rows nodes, Rows edges) {
    this.load = load;
    this.meta = meta;
    this.nodes = nodes;
    this.edges = edges;
    edgeCounts = nodes.column(EDGE_COUNT);
    offsets = load.allocate((nodes.size() + 1) * Long.BYTES);
  }

  Heap build() throws HeapFormatException {
    if (nodes.size() == 0) {
      throw load.refuse("the snapshot has no nodes");
    }
    HeapWriter writer = place();
    long[] roots = roots(writer.start());
    write(writer);
    load.warnOfDangling(danglingReferences, danglingRoots);
    return writer.finish(roots);
  }

  private HeapWriter place() throws HeapFormatException {
    LongUnaryOperator selfSizes =
        load.options().payload() == Payload.KEEP ? nodes.column(SELF_SIZE) : node -> 0;
    long edgesLeft = edges.size();
    long bytes = 0;
    long touchedBytes = 0;
    offsets.putLong(0, 0);
    for (long node = 0; node < nodes.size(); node++) {
      long slots = edgeCounts.applyAsLong(node);
      long selfSize = selfSizes.applyAsLong(node);
      if (slots < 0 || selfSize < 0) {
        throw load.refuse("node " + node + " has a negative edge_count or self_size");
      }
      if (slots > edgesLeft) {
        throw load.refuse(
            "node %d claims %d edges, but only %d are left".formatted(node, slots, edgesLeft));
      }
      edgesLeft -= slots;
      long size = load.sizeFor(slots, selfSize);
      bytes += size;
      load.checkFits(bytes);
      touchedBytes += HeapWriter.touchedBytes((int) slots, size);
      offsets.putLong((node + 1) * Long.BYTES, bytes);
    }
    if (edgesLeft > 0) {
      throw load.refuse("the last " + edgesLeft + " of the edges belong to no node");
    }
    return load.newWriter(bytes, touchedBytes);
  }

  private void write(HeapWriter writer) throws HeapFormatException {
    LongUnaryOperator toNodes = edges.column(TO_NODE);
    LongPredicate skipped = skippedEdges();
    long edge = 0;
    for (long node = 0; node < nodes.size(); node++) {
      long object = writer.start() + offset(node);
      int slots = (int) edgeCounts.applyAsLong(node);
      writer.putHeader(object, slots, offset(node + 1) - offset(node));
      for (int slot = 0; slot < slots; slot++, edge++) {
        long target =
            skipped.test(edge) ? Heap.NULL : target(edge, toNodes.applyAsLong(edge), writer);
        writer.putSlot(object, slot, target);
      }
      nodes.freeBefore(node);
      edges.freeBefore(edge);
    }
  }

  /** An edge names a node by the position of its first field in {@code nodes}. */
  private long target(long edge, long toNode, HeapWriter writer) throws HeapFormatException {
    int fields = meta.nodeFields().size();
    long node = toNode / fields;
    if (toNode < 0 || node >= nodes.size()) {
      danglingReferences++;
      return Heap.NULL;
    }
    if (node * fields != toNode) {
      throw load.refuse(
          "edge %d points into the middle of a node: %d is no multiple of its %d fields"
              .formatted(edge, toNode, fields));
    }
    return writer.start() + offset(node);
  }

  private LongPredicate skippedEdges() throws HeapFormatException {
    if (load.options().weak() != Weak.SKIP) {
      return edge -> false;
    }
    List<String> names = meta.edgeTypeNames();
    int weak = names.indexOf("weak");
    if (weak < 0 || weak != names.lastIndexOf("weak")) {
      throw load.refuse("--weak skip cannot apply: snapshot.meta has no single edge type \"weak\"");
    }
    LongUnaryOperator types = edges.column(TYPE);
    return edge -> types.applyAsLong(edge) == weak;
  }

  /** Chosen roots go by a node's {@code id}, which DevTools show, and not by its position. */
  private long[] roots(long start) throws HeapFormatException {
    Optional<long[]> chosen = load.chosenRoots();
    if (chosen.isEmpty()) {
      return new long[] {start};
    }
    long[] wanted = Arrays.stream(chosen.get()).distinct().toArray();
    LongLongHashMap objects = new LongLongHashMap();
    Arrays.stream(wanted).forEach(id -> objects.put(id, Heap.NULL));
    LongUnaryOperator ids = nodes.column(ID);
    for (long node = 0; node < nodes.size(); node++) {
      long id = ids.applyAsLong(node);
      if (objects.containsKey(id)) {
        if (objects.get(id) != Heap.NULL) {
          throw load.refuse("the root " + id + " is ambiguous: several nodes have that id");
        }
        objects.put(id, start + offset(node));
      }
    }
    LongArrayList roots = new LongArrayList();
    Arrays.stream(wanted).map(objects::get).filter(o -> o != Heap.NULL).forEach(roots::add);
    if (roots.isEmpty()) {
      throw load.refuse("none of the ids given with --roots names an object");
    }
    danglingRoots = (long) wanted.length - roots.size();
    return roots.toArray();
  }

  private long offset(long node) {
    return offsets.getLong(node * Long.BYTES);
  }
}
