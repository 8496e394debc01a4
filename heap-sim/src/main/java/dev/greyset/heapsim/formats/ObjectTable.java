package dev.greyset.heapsim.formats;

import dev.greyset.deques.internal.NativeMemory;
import dev.greyset.heapsim.Heap;
import dev.greyset.heapsim.HeapFormatException;
import java.util.Arrays;
import java.util.Optional;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;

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
  private static final int WORD_SHIFT = 3;
  private static final int PAGE_BYTES = 4096;

  private final Load load;
  private final boolean zeroIsNull;
  private final LongList ids;

  /** For each object: its slot count in the high half, its size in words in the low. */
  private final LongList shapes;

  private final LongList targets;
  private final LongList roots;
  private long firstSlot;
  private long bytes;
  private long touchedBytes;

  /** With {@code zeroIsNull}, a slot that holds the id 0 is null and not dangling. */
  public ObjectTable(Load load, boolean zeroIsNull) {
    this.load = load;
    this.zeroIsNull = zeroIsNull;
    ids = new LongList(load);
    shapes = new LongList(load);
    targets = new LongList(load);
    roots = new LongList(load);
  }

  /** Adds a slot to the object that comes next. */
  public void addSlot(long targetId) {
    targets.add(targetId);
  }

  /** Adds an object of {@code sourceBytes}, with the slots added since the last one. */
  public void addObject(long id, long sourceBytes) throws HeapFormatException {
    long slots = targets.size() - firstSlot;
    long size = load.sizeFor(slots, sourceBytes);
    bytes += size;
    load.checkFits(bytes);
    touchedBytes += Math.min(size, slots * Integer.BYTES + PAGE_BYTES);
    ids.add(id);
    shapes.add(slots << Integer.SIZE | size >>> WORD_SHIFT);
    firstSlot = targets.size();
  }

  /** Corrects the source size of the object that was added {@code index}th, from 0. */
  public void resize(long index, long sourceBytes) throws HeapFormatException {
    long shape = shapes.get(index);
    long slots = shape >>> Integer.SIZE;
    long size = load.sizeFor(slots, sourceBytes);
    bytes += size - sizeIn(shape);
    load.checkFits(bytes);
    shapes.set(index, slots << Integer.SIZE | size >>> WORD_SHIFT);
  }

  /** Adds one of the file's own roots. */
  public void addRoot(long id) {
    roots.add(id);
  }

  /** Counts the calls of {@link #addObject}. */
  public long size() {
    return ids.size();
  }

  /** Makes the heap, and warns of what dangles. The table must not be used again. */
  public Heap build() throws HeapFormatException {
    return new Assembly().run();
  }

  private static long sizeIn(long shape) {
    return Integer.toUnsignedLong((int) shape) << WORD_SHIFT;
  }

  private final class Assembly {
    private final IdIndex index = new IdIndex(load, ids);

    /** By rank, in words: first each object's size, then its reference. */
    private final NativeMemory places = load.allocateCleared(index.size() * Integer.BYTES);

    /** Where the later descriptions of objects that have several stand in {@link #ids}. */
    private final LongList repeats = new LongList(load);

    private long danglingReferences;
    private long danglingRoots;

    Heap run() throws HeapFormatException {
      noteSizes();
      HeapWriter writer = load.newWriter(bytes, Math.min(bytes, touchedBytes));
      long next = writer.start();
      for (long rank = 0; rank < index.size(); rank++) {
        long size = place(rank);
        setPlace(rank, next);
        next += size;
      }
      long[] rootObjects = resolveRoots();
      writeObjects(writer);
      load.warnOfDangling(danglingReferences, danglingRoots);
      return writer.finish(rootObjects);
    }

    private void noteSizes() throws HeapFormatException {
      long rank = -1;
      for (long i = 0; i < ids.size(); i++) {
        rank = rankAfter(rank, ids.get(i));
        long size = sizeIn(shapes.get(i));
        if (place(rank) == 0) {
          setPlace(rank, size);
        } else if (place(rank) == size) {
          repeats.add(i);
          bytes -= size;
        } else {
          throw conflict(ids.get(i));
        }
      }
      repeats.add(ids.size());
    }

    private void writeObjects(HeapWriter writer) throws HeapFormatException {
      long rank = -1;
      long target = 0;
      long repeatsSeen = 0;
      long nextRepeat = repeats.get(0);
      for (long i = 0; i < ids.size(); i++) {
        rank = rankAfter(rank, ids.get(i));
        long shape = shapes.get(i);
        int slots = (int) (shape >>> Integer.SIZE);
        if (i == nextRepeat) {
          checkRepeat(writer, rank, slots, target);
          nextRepeat = repeats.get(++repeatsSeen);
        } else {
          writer.putHeader(place(rank), slots, sizeIn(shape));
          writeSlots(writer, place(rank), slots, target);
        }
        target += slots;
        ids.freeBefore(i);
        shapes.freeBefore(i);
        targets.freeBefore(target);
      }
    }

    private void writeSlots(HeapWriter writer, long object, int slots, long firstTarget) {
      for (int slot = 0; slot < slots; slot++) {
        long id = targets.get(firstTarget + slot);
        long referent = Heap.NULL;
        if (id != 0 || !zeroIsNull) {
          referent = objectWith(id);
          danglingReferences += referent == Heap.NULL ? 1 : 0;
        }
        writer.putSlot(object, slot, referent);
      }
    }

    private void checkRepeat(HeapWriter writer, long rank, int slots, long firstTarget)
        throws HeapFormatException {
      boolean same = writer.slotCount(place(rank)) == slots;
      for (int slot = 0; same && slot < slots; slot++) {
        long id = targets.get(firstTarget + slot);
        long referent = id == 0 && zeroIsNull ? Heap.NULL : objectWith(id);
        same = writer.slot(place(rank), slot) == referent;
      }
      if (!same) {
        throw conflict(index.idAt(rank));
      }
    }

    private long[] resolveRoots() throws HeapFormatException {
      Optional<long[]> chosen = load.chosenRoots();
      LongList rootIds = chosen.isPresent() ? new LongList(load) : roots;
      chosen.ifPresent(all -> Arrays.stream(all).forEach(rootIds::add));
      IdIndex distinct = new IdIndex(load, rootIds);
      NativeMemory seen = load.allocateCleared(distinct.size());
      LongArrayList objects = new LongArrayList();
      for (long i = 0; i < rootIds.size(); i++) {
        long id = rootIds.get(i);
        long rank = distinct.rankOf(id);
        if (seen.getByte(rank) == 0) {
          seen.putByte(rank, (byte) 1);
          long object = objectWith(id);
          if (object != Heap.NULL) {
            objects.add(object);
          } else if (id != 0 || !zeroIsNull || chosen.isPresent()) {
            danglingRoots++;
          }
        }
      }
      if (chosen.isPresent() && objects.isEmpty()) {
        throw load.refuse("none of the ids given with --roots names an object");
      }
      return objects.toArray();
    }

    /** Objects mostly arrive in ascending runs, which need no search. */
    private long rankAfter(long previous, long id) {
      long next = previous + 1;
      return next < index.size() && index.idAt(next) == id ? next : index.rankOf(id);
    }

    private long objectWith(long id) {
      long rank = index.rankOf(id);
      return rank == IdIndex.ABSENT ? Heap.NULL : place(rank);
    }

    private long place(long rank) {
      return Integer.toUnsignedLong(places.getInt(rank * Integer.BYTES)) << WORD_SHIFT;
    }

    private void setPlace(long rank, long value) {
      places.putInt(rank * Integer.BYTES, (int) (value >>> WORD_SHIFT));
    }

    private HeapFormatException conflict(long id) {
      return load.refuse("two different objects have the id 0x" + Long.toHexString(id));
    }
  }
}
