package dev.greyset.heapsim.assembly;

import dev.greyset.heapsim.load.Load;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Objects and the ids in their slots, packed, in the order in which they came. An id is stored by
 * how it differs from the last object's, since most objects follow and refer to their neighbours.
 * The log is cut into parts that can be read at the same time.
 */
final class ObjectLog {
  private static final int PART_OBJECTS = 1 << 16;

  /** Where a part starts in each sequence, and the id that came before it. */
  private record Part(int ids, int shapes, int targets, long lastId) {}

  private final Load load;
  private final List<Part> parts = new ArrayList<>(List.of(new Part(0, 0, 0, 0)));
  private final PackedLongs ids;

  /** For each object, its slot count and its shape. */
  private final PackedLongs shapes;

  private final PackedLongs targets;
  private @Nullable Ranks ranks;

  // How many targets belong to no object, and which object's come after them.
  private long discardedSlots;
  private long discardedBefore = -1;

  private long lastId;
  private long lastSlotCount;

  // What the ids have in common. The bounds have their sign flipped, to compare as unsigned.
  private long least = Long.MAX_VALUE;
  private long most = Long.MIN_VALUE;
  private long differingBits;

  ObjectLog(Load load) {
    this.load = load;
    ids = new PackedLongs(load);
    shapes = new PackedLongs(load);
    targets = new PackedLongs(load);
  }

  long size() {
    return ids.size();
  }

  void addSlot(long targetId) {
    targets.add(relative(targetId, lastId));
  }

  /** Counts the slots added since the last object. */
  long pendingSlots() {
    return targets.size() - lastSlotCount;
  }

  void discardSlots() {
    discardedSlots = pendingSlots();
    discardedBefore = size();
    lastSlotCount = targets.size();
  }

  void addObject(long id, long shape) {
    differingBits |= size() == 0 ? 0 : id ^ lastId;
    least = Math.min(least, id ^ Long.MIN_VALUE);
    most = Math.max(most, id ^ Long.MIN_VALUE);
    ids.add(id ^ lastId);
    shapes.add(pendingSlots());
    shapes.add(shape);
    lastId = id;
    lastSlotCount = targets.size();
    if (size() % PART_OBJECTS == 0) {
      cut();
    }
  }

  /** Ends a part. */
  private void cut() {
    parts.add(new Part(ids.cut(), shapes.cut(), targets.cut(), lastId));
  }

  int parts() {
    return parts.size() - 1;
  }

  /** Its own inverse. It leaves 0 as it is, which keeps null slots short. */
  private static long relative(long id, long base) {
    return id == 0 || id == base ? id : id ^ base;
  }

  /** The first call ends the log, which can then be read. */
  Ranks ranks() {
    if (ranks == null) {
      cut();
      ranks = rankIds();
    }
    return ranks;
  }

  private Ranks rankIds() {
    if (size() > 0) {
      Ranks dense =
          IdBitmap.of(
              load,
              new Ids()::next,
              size(),
              least ^ Long.MIN_VALUE,
              most ^ Long.MIN_VALUE,
              differingBits == 0 ? 0 : Long.numberOfTrailingZeros(differingBits));
      if (dense != null) {
        return dense;
      }
    }
    LongList all = new LongList(load);
    for (Ids reader = new Ids(); all.size() < size(); ) {
      all.add(reader.next());
    }
    Ranks sparse = new IdIndex(load, all);
    all.free();
    return sparse;
  }

  private final class Ids {
    private final PackedLongs.Reader reader = ids.new Reader();
    private long id;

    long next() {
      id ^= reader.next();
      return id;
    }
  }

  /** Reads one part at a time, for one thread. */
  final class Cursor {
    private final PackedLongs.Reader idReader = ids.new Reader();
    private final PackedLongs.Reader shapeReader = shapes.new Reader();
    private final PackedLongs.Reader targetReader = targets.new Reader();
    private long base;
    private long end;
    long index;
    long id;
    int slots;
    long shape;

    /** Moves to just before a part's first object. */
    void seek(int part) {
      Part start = parts.get(part);
      idReader.seek(start.ids());
      shapeReader.seek(start.shapes());
      targetReader.seek(start.targets());
      id = start.lastId();
      index = (long) part * PART_OBJECTS - 1;
      end = Math.min(index + 1 + PART_OBJECTS, ids.size());
    }

    /** Moves to the part's next object, if there is one. */
    boolean next() {
      if (index + 1 == end) {
        return false;
      }
      index++;
      base = id;
      id ^= idReader.next();
      slots = (int) shapeReader.next();
      shape = shapeReader.next();
      if (index == discardedBefore) {
        skip(discardedSlots);
      }
      return true;
    }

    /** Returns the id in the object's next slot. Every slot of a part is read, or none. */
    long nextTarget() {
      return relative(targetReader.next(), base);
    }

    void skipTargets() {
      skip(slots);
    }

    private void skip(long count) {
      for (long slot = 0; slot < count; slot++) {
        targetReader.next();
      }
    }
  }
}
