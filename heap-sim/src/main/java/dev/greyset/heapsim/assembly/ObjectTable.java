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
  private static final int OBJECTS_PER_FORECAST = 1 << 17;

  private final Load load;
  private final boolean zeroIsNull;
  private final ObjectLog log;
  private final LongList roots;
  private long bytes;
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

  /** Counts the slots added since the last object. */
  public long pendingSlots() {
    return log.pendingSlots();
  }

  /** Adds an object of {@code sourceBytes}, with the slots added since the last one. */
  public void addObject(long id, long sourceBytes) throws HeapFormatException {
    long size = load.sizeFor(log.pendingSlots(), sourceBytes);
    bytes += size;
    load.checkFits(bytes);
    log.addObject(id, size);
    smallObjectBytes += size <= HeapWriter.PAGE_BYTES ? size : 0;
    if (log.size() % OBJECTS_PER_FORECAST == 0 && smallObjectBytes > bytes / 2) {
      load.expectToTouch(smallObjectBytes);
    }
  }

  /**
   * Corrects the source size of the object that was added {@code index}th, from 0, with {@code
   * slots} slots. Corrections take Java heap, so they are for a few objects only.
   */
  public void resize(long index, long slots, long oldSourceBytes, long sourceBytes)
      throws HeapFormatException {
    long size = load.sizeFor(slots, sourceBytes);
    bytes += size - load.sizeFor(slots, oldSourceBytes);
    load.checkFits(bytes);
    log.correctSize(index, size);
  }

  /** Adds one of the file's own roots. */
  public void addRoot(long id) {
    roots.add(id);
  }

  /** Counts the calls of {@link #addObject}. */
  public long size() {
    return log.size();
  }

  /** Makes the heap, and warns of what dangles. The table must not be used again. */
  public Heap build() throws HeapFormatException {
    return new Assembly(load, log, zeroIsNull).build(roots);
  }
}
