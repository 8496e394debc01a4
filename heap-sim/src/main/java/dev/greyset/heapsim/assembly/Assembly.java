package dev.greyset.heapsim.assembly;

import dev.greyset.deques.internal.memory.NativeMemory;
import dev.greyset.heapsim.Heap;
import dev.greyset.heapsim.HeapFormatException;
import dev.greyset.heapsim.input.Futures;
import dev.greyset.heapsim.load.HeapWriter;
import dev.greyset.heapsim.load.Load;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;

/** Lays out logged objects in id order, and turns the ids in their slots into references. */
final class Assembly {
  private static final int BATCH = 512;
  private static final int MOST_THREADS = 8;

  private final Load load;
  private final ObjectLog log;
  private final ObjectTable.Shapes shapes;
  private final boolean zeroIsNull;
  private final Places places;

  /** Where in the log an object is described again; and last, the log's size. */
  private final LongList repeats;

  /** For each part of the log, and for its end, how many repeats come before. */
  private final long[] repeatsBefore;

  private final AtomicInteger nextPart = new AtomicInteger();
  private final AtomicLong danglingReferences = new AtomicLong();
  private final AtomicLong harmlessReferences = new AtomicLong();
  private long danglingRoots;
  private final AtomicLong resolvedSlots = new AtomicLong();
  private final AtomicLong bytes = new AtomicLong();
  private final AtomicLong sourceBytes = new AtomicLong();
  private final AtomicLong touchedBytes = new AtomicLong();

  Assembly(Load load, ObjectLog log, ObjectTable.Shapes shapes, boolean zeroIsNull) {
    this.load = load;
    this.log = log;
    this.zeroIsNull = zeroIsNull;
    this.shapes = shapes;
    places = new Places(load, log.ranks());
    repeats = new LongList(load);
    repeatsBefore = new long[log.parts() + 1];
  }

  Heap build(LongList rootIds) throws HeapFormatException {
    ObjectLog.Cursor object = log.new Cursor();
    if (places.size() == log.size()) {
      inParallel(this::noteDistinctSizes);
    } else {
      places.clear();
      for (int part = 0; part < log.parts(); part++) {
        noteSizes(object, part);
      }
    }
    repeats.add(log.size());
    HeapWriter writer = load.newWriter(bytes.get(), touchedBytes.get());
    places.layOut(writer.start());
    long[] roots = resolveRoots(rootIds);
    inParallel(() -> new Scribe(writer).run());
    for (int part = 0; part < log.parts(); part++) {
      checkRepeats(writer, object, part);
    }
    load.warnOfDangling(danglingReferences.get(), harmlessReferences.get(), danglingRoots);
    return writer.finish(roots, places.size(), resolvedSlots.get() - danglingReferences.get());
  }

  long sourceBytes() {
    return sourceBytes.get();
  }

  /** With no id repeated, the order does not matter and threads can share the parts. */
  private void noteDistinctSizes() {
    ObjectLog.Cursor object = log.new Cursor();
    for (int part; (part = nextPart.getAndIncrement()) < log.parts(); ) {
      noteDistinctSizes(object, part);
    }
  }

  private void noteDistinctSizes(ObjectLog.Cursor object, int part) {
    long all = 0;
    long touched = 0;
    long allInSource = 0;
    for (object.seek(part); object.next(); ) {
      long inSource = shapes.sourceBytes(object.id, object.shape);
      long size = load.sizeWithinLimits(object.slots, inSource);
      places.setSize(object.id, size);
      all += size;
      allInSource += inSource;
      touched += HeapWriter.touchedBytes(object.slots, size);
    }
    sourceBytes.addAndGet(allInSource);
    bytes.addAndGet(all);
    touchedBytes.addAndGet(touched);
  }

  private void noteSizes(ObjectLog.Cursor object, int part) throws HeapFormatException {
    for (object.seek(part); object.next(); ) {
      long inSource = shapes.sourceBytes(object.id, object.shape);
      long size = load.sizeWithinLimits(object.slots, inSource);
      long known = places.replaceSize(object.id, size);
      if (known == 0) {
        bytes.addAndGet(size);
        sourceBytes.addAndGet(inSource);
        touchedBytes.addAndGet(HeapWriter.touchedBytes(object.slots, size));
      } else if (known == size) {
        repeats.add(object.index);
      } else {
        throw conflict(object.id);
      }
    }
    repeatsBefore[part + 1] = repeats.size();
  }

  /** No two threads write the same object. None outlives this call, so none sees memory freed. */
  private void inParallel(Runnable takeParts) {
    nextPart.set(0);
    int threads = Math.min(Runtime.getRuntime().availableProcessors(), MOST_THREADS);
    List<CompletableFuture<?>> helpers = new ArrayList<>();
    try {
      for (int i = 1; i < Math.min(threads, log.parts()); i++) {
        helpers.add(
            CompletableFuture.runAsync(
                takeParts, task -> new Thread(task, "greyset-load").start()));
      }
      takeParts.run();
    } finally {
      Futures.join(CompletableFuture.allOf(helpers.toArray(CompletableFuture<?>[]::new)));
    }
  }

  /** Writes parts of the log into the heap until none is left. */
  private final class Scribe {
    private final HeapWriter writer;

    // Slots that wait to be resolved together.
    private final long[] objects = new long[BATCH];
    private final int[] slots = new int[BATCH];
    private final long[] targets = new long[BATCH];

    private long resolved;

    Scribe(HeapWriter writer) {
      this.writer = writer;
    }

    void run() {
      ObjectLog.Cursor object = log.new Cursor();
      for (int part; (part = nextPart.getAndIncrement()) < log.parts(); ) {
        writePart(object, part);
      }
      resolvedSlots.addAndGet(resolved);
    }

    private void writePart(ObjectLog.Cursor object, int part) {
      long repeat = repeatsBefore[part];
      long nextRepeat = repeats.get(repeat);
      int waiting = 0;
      for (object.seek(part); object.next(); ) {
        if (object.index == nextRepeat) {
          object.skipTargets();
          nextRepeat = repeats.get(++repeat);
        } else {
          waiting = writeObject(object, waiting);
        }
      }
      writeSlots(waiting);
    }

    /** Returns how many slots wait now. */
    private int writeObject(ObjectLog.Cursor object, int alreadyWaiting) {
      int waiting = alreadyWaiting;
      long reference = places.of(object.id);
      long inSource = shapes.sourceBytes(object.id, object.shape);
      writer.putHeader(reference, object.slots, load.sizeWithinLimits(object.slots, inSource));
      boolean mayDangle = shapes.mayDangle(object.id, object.shape);
      for (int slot = 0; slot < object.slots; slot++) {
        long id = object.nextTarget();
        if (isNull(id)) {
          writer.putSlot(reference, slot, Heap.NULL);
          continue;
        }
        if (mayDangle && places.of(id) == Heap.NULL) {
          harmlessReferences.incrementAndGet();
        }
        objects[waiting] = reference;
        slots[waiting] = slot;
        targets[waiting++] = id;
        if (waiting == BATCH) {
          writeSlots(waiting);
          waiting = 0;
        }
      }
      return waiting;
    }

    private void writeSlots(int count) {
      places.resolve(targets, count);
      resolved += count;
      int dangling = 0;
      for (int i = 0; i < count; i++) {
        dangling += targets[i] == Heap.NULL ? 1 : 0;
        writer.putSlot(objects[i], slots[i], targets[i]);
      }
      if (dangling > 0) {
        danglingReferences.addAndGet(dangling);
      }
    }
  }

  private void checkRepeats(HeapWriter writer, ObjectLog.Cursor object, int part)
      throws HeapFormatException {
    object.seek(part);
    for (long repeat = repeatsBefore[part]; repeat < repeatsBefore[part + 1]; repeat++) {
      while (object.next() && object.index < repeats.get(repeat)) {
        object.skipTargets();
      }
      long reference = places.of(object.id);
      boolean same = writer.slotCount(reference) == object.slots;
      for (int slot = 0; same && slot < object.slots; slot++) {
        long id = object.nextTarget();
        same = writer.slot(reference, slot) == (isNull(id) ? Heap.NULL : places.of(id));
      }
      if (!same) {
        throw conflict(object.id);
      }
    }
  }

  private long[] resolveRoots(LongList own) throws HeapFormatException {
    Optional<long[]> chosen = load.chosenRoots();
    LongList ids = chosen.isPresent() ? new LongList(load) : own;
    chosen.ifPresent(all -> Arrays.stream(all).forEach(ids::add));
    Ranks distinct = new IdIndex(load, ids);
    NativeMemory seen = load.allocateCleared(distinct.size());
    LongArrayList objects = new LongArrayList();
    for (long i = 0; i < ids.size(); i++) {
      long id = ids.get(i);
      long rank = distinct.rankOf(id);
      if (seen.getByte(rank) == 0) {
        seen.putByte(rank, (byte) 1);
        long object = places.of(id);
        if (object != Heap.NULL) {
          objects.add(object);
        } else if (!isNull(id) || chosen.isPresent()) {
          danglingRoots++;
        }
      }
    }
    if (chosen.isPresent() && objects.isEmpty()) {
      throw load.refuse("none of the ids given with --roots names an object");
    }
    return objects.toArray();
  }

  private boolean isNull(long id) {
    return id == 0 && zeroIsNull;
  }

  private HeapFormatException conflict(long id) {
    return load.refuse("two different objects have the id 0x" + Long.toHexString(id));
  }
}
