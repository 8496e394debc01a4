package dev.greyset.bench.benchmarks.peers;

import dev.greyset.bench.cli.Format;
import dev.greyset.heapsim.Heap;
import net.openhft.chronicle.core.UnsafeMemory;
import org.eclipse.collections.impl.stack.mutable.primitive.LongArrayStack;
import org.jspecify.annotations.Nullable;

/** Walks a replica beside its heap, to show that the collector had the same graph and order. */
final class ReplicaCheck {
  /** G1 takes its regions, of at least this size, from the top of memory down. */
  private static final long REGION_BYTES = 1 << 20;

  private final Heap heap;
  private final Replica replica;
  private final Object[] copies;
  private final LongArrayStack stack = new LongArrayStack();

  ReplicaCheck(Heap heap, Replica replica) {
    this.heap = heap;
    this.replica = replica;
    copies = replica.newTable();
  }

  /** Returns a line on how closely the two agree, or throws if the timing would be unfair. */
  String run(long live) {
    long reached = walk();
    if (reached != live) {
      throw new IllegalStateException("the replica has " + reached + " live objects, not " + live);
    }
    long heapBytes = heap.end() - heap.start();
    long breaks = breaksInOrder();
    // Each region, and each array too large for one, may cause a break.
    if (breaks > 3 * (1 + heapBytes / REGION_BYTES)) {
      throw new IllegalStateException("the collector changed the order in " + breaks + " places");
    }
    return "%s of the size; %s in order%s"
        .formatted(
            Format.percent((double) replica.bytes() / Math.max(1, heapBytes)),
            Format.count(breaks, "break"),
            replica.hasClassesInHeaders() ? "; classes in headers" : "");
  }

  private long walk() {
    for (int i = 0; i < replica.roots().length; i++) {
      match(replica.rootOffsets()[i], replica.roots()[i]);
    }
    long reached = 0;
    for (; stack.notEmpty(); reached++) {
      long object = stack.pop();
      for (int i = 0, fields = replica.fields(object); i < fields; i++) {
        match(replica.target(object, i), replica.read(object, copies[Replica.index(object)], i));
      }
    }
    return reached;
  }

  private void match(long object, @Nullable Object copy) {
    Object known = copies[Replica.index(object)];
    if (known == null && object != Heap.NULL && copy != null) {
      copies[Replica.index(object)] = copy;
      stack.push(object);
    } else if (known != copy || (copy == null && object != Heap.NULL)) {
      throw new IllegalStateException("the replica differs in a reference to offset " + object);
    }
  }

  /** Counts the live objects that do not lie above their predecessor. */
  private long breaksInOrder() {
    long breaks = 0;
    long previous = 0;
    for (int i = 0; i < copies.length; i++) {
      if (copies[i] != null) {
        long cell = Replica.ARRAY_HEADER + (long) i * Integer.BYTES;
        long compressedAddress = Integer.toUnsignedLong(UnsafeMemory.unsafeGetInt(copies, cell));
        breaks += compressedAddress > previous ? 0 : 1;
        previous = compressedAddress;
      }
    }
    return breaks;
  }
}
