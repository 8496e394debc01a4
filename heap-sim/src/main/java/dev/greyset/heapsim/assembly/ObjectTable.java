package dev.greyset.heapsim.assembly;

import dev.greyset.heapsim.Heap;
import dev.greyset.heapsim.HeapFormatException;
import dev.greyset.heapsim.load.HeapWriter;
import dev.greyset.heapsim.load.Load;

/**
 * Collects objects that have sparse unsigned 64-bit ids, in any order, and lays them out as a heap
 * in id order. Everything is held in the load's native memory.
 *
 * <pre>{@code
 * table.addSlot(targetId);      // once for each slot,
 * table.addObject(id, bytes);   // and then the object that has them
 * table.addRoot(id);
 * return table.build();
 * }</pre>
 *
 * <p>It honours {@code --payload} and {@code --roots}, and enforces the heap's size limit as
 * objects arrive. An object that is described twice counts once if the descriptions agree, and is
 * refused if not.
 */
public final class ObjectTable {
  /** Interprets the shapes given to {@link #addShape}. Several threads ask it at once. */
  public interface Shapes {
    /** The object's size in its source, which is below the heap's limit. */
    long sourceBytes(long id, long shape);

    /** Whether the object is known to refer to objects that a sound file leaves out. */
    default boolean mayDangle(long id, long shape) {
      return false;
    }
  }

  private static final int OBJECTS_PER_FORECAST = 1 << 17;

  private final Load load;
  private final boolean zeroIsNull;
  private final ObjectLog log;
  private final LongList roots;
  private long bytes;
  private long sourceBytes;
  private long smallObjectBytes;

  /** With {@code zeroIsNull}, a slot that holds the id 0 is null and not dangling. */
  public ObjectTable(Load load, boolean zeroIsNull) {
    this.load = load;
    this.zeroIsNull = zeroIsNull;
    log = new ObjectLog(load);
    roots = new LongList(load);
  }

  /** Adds a slot to the object that comes next. */
  public void addSlot(long targetId) {
    log.addSlot(targetId);
  }

  /** Forgets the slots added since the last object. It works once, for a file that ends there. */
  public void discardSlots() {
    log.discardSlots();
  }

  /** Adds an object of {@code sourceBytes}, with the slots added since the last one. */
  public void addObject(long id, long sourceBytes) throws HeapFormatException {
    long size = load.sizeFor(log.pendingSlots(), sourceBytes);
    add(id, size / Long.BYTES, size);
  }

  /**
   * In place of {@link #addObject}, where sizes are known only at the end: adds an object of at
   * least {@code leastBytes}, with a number from which {@link #build(Shapes)} gets its size.
   */
  public void addShape(long id, long shape, long leastBytes) throws HeapFormatException {
    add(id, shape, load.sizeFor(log.pendingSlots(), leastBytes));
  }

  private void add(long id, long shape, long size) throws HeapFormatException {
    bytes += size;
    load.checkFits(bytes);
    log.addObject(id, shape);
    smallObjectBytes += size <= HeapWriter.PAGE_BYTES ? size : 0;
    if (log.size() % OBJECTS_PER_FORECAST == 0 && smallObjectBytes > bytes / 2) {
      load.expectToTouch(smallObjectBytes);
    }
  }

  /** Whether the next id after an object's is {@code distance} above it. Ends the adding. */
  public boolean isFollowedAt(long id, long distance) {
    Ranks ranks = log.ranks();
    return ranks.rankOf(id + distance) == ranks.rankOf(id) + 1;
  }

  /** Adds one of the file's own roots. */
  public void addRoot(long id) {
    roots.add(id);
  }

  /** Counts the objects added, repeats too. */
  public long size() {
    return log.size();
  }

  /** Makes the heap, and warns of what dangles. The table must not be used again. */
  public Heap build() throws HeapFormatException {
    return build((id, words) -> words * Long.BYTES);
  }

  /** The same, after {@link #addShape}. */
  public Heap build(Shapes shapes) throws HeapFormatException {
    Assembly assembly = new Assembly(load, log, shapes, zeroIsNull);
    Heap heap = assembly.build(roots);
    sourceBytes = assembly.sourceBytes();
    return heap;
  }

  /** After {@link #build(Shapes)}, the sum of the objects' sizes in their source. */
  public long sourceBytes() {
    return sourceBytes;
  }
}
