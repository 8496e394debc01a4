package dev.greyset.heapsim.generators;

import com.sun.management.OperatingSystemMXBean;
import dev.greyset.deques.Spec;
import dev.greyset.heapsim.Heap;
import dev.greyset.heapsim.HeapBuilder;
import java.lang.management.ManagementFactory;
import java.util.stream.Stream;

/**
 * Turns a shape into a heap. The garbage is a second graph of the same shape that has no root. Live
 * objects are numbered first, then the garbage.
 */
public final class Generation {
  private static final int MOST_OBJECTS = 1_000_000_000;
  private static final int WORD = 8;

  /** The most that the tables of this class and of a shape take at one time. */
  private static final int TABLE_BYTES_PER_OBJECT = 16;

  private final Shape shape;
  private final Spec spec;
  private final int objects;
  private final int live;
  private final boolean shuffled;
  private final long liveSeed;
  private final long garbageSeed;
  private final long layoutSeed;

  /** Reads the common options. */
  public Generation(Shape shape, Spec spec) {
    Stream<String> common = Stream.of("objects", "garbage", "layout", "seed");
    spec.allowOnly(Stream.concat(common, shape.options().stream()).toArray(String[]::new));
    this.shape = shape;
    this.spec = spec;
    objects = (int) spec.count("objects", 1_000_000, 1, MOST_OBJECTS);
    live = objects - (int) Math.round(objects * spec.fraction("garbage", 0));
    shuffled = spec.choice("layout", "allocation", "shuffled").equals("shuffled");
    Dice seeds = new Dice(spec.count("seed", 1, 0, Long.MAX_VALUE));
    liveSeed = seeds.next();
    garbageSeed = seeds.next();
    layoutSeed = seeds.next();
  }

  /** Makes the heap, which the caller closes. */
  public Heap run() {
    checkRoomFor(objects * HeapBuilder.sizeFor(0, 0));
    // An object's entry in places is its size in words until it is placed, and then its offset.
    try (IntTable slots = new IntTable(objects);
        IntTable places = new IntTable(objects)) {
      Sizer sizer = new Sizer(slots, places);
      drawBoth(sizer);
      checkRoomFor(sizer.total);
      try (HeapBuilder builder = new HeapBuilder(sizer.total)) {
        place(builder, slots, places);
        int root = drawBoth(new Linker(builder, places));
        if (live > 0) {
          builder.addRoot(bytes(places, root));
        }
        return builder.build();
      }
    }
  }

  /** The system would grant more memory than it has, and kill the JVM as the pages are touched. */
  private void checkRoomFor(long heapBytes) {
    if (heapBytes > Heap.MOST_BYTES) {
      throw new IllegalArgumentException(
          "%s: needs %s MiB, and a heap holds at most 32 GiB".formatted(spec, heapBytes >> 20));
    }
    long needed = heapBytes + (long) objects * TABLE_BYTES_PER_OBJECT;
    // Asking takes longer than making a small heap.
    if (needed > 1L << 30
        && ManagementFactory.getOperatingSystemMXBean() instanceof OperatingSystemMXBean system
        && needed > system.getTotalMemorySize()) {
      throw new IllegalArgumentException(
          "%s: needs at least %s MiB, and this machine has %s MiB"
              .formatted(spec, needed >> 20, system.getTotalMemorySize() >> 20));
    }
  }

  private int drawBoth(Pass pass) {
    int root = draw(pass, 0, live, liveSeed);
    draw(pass, live, objects - live, garbageSeed);
    return root;
  }

  private int draw(Pass pass, int first, int count, long seed) {
    pass.first = first;
    pass.added = 0;
    int root = count == 0 ? 0 : shape.draw(pass, count, spec, new Dice(seed));
    if (pass.added != count) {
      throw new IllegalStateException(spec + ": drew " + pass.added + " objects, not " + count);
    }
    return root;
  }

  private void place(HeapBuilder builder, IntTable slots, IntTable places) {
    Dice dice = new Dice(layoutSeed);
    if (shuffled) {
      try (IntTable order = IntTable.shuffled(objects, dice)) {
        for (int i = 0; i < objects; i++) {
          place(builder, slots, places, order.get(i));
        }
      }
      return;
    }
    // A uniformly random merge of the two graphs, which keeps the order within each.
    int nextLive = 0;
    int nextGarbage = live;
    for (int left = objects; left > 0; left--) {
      int object = dice.index(left) < live - nextLive ? nextLive++ : nextGarbage++;
      place(builder, slots, places, object);
    }
  }

  private static void place(HeapBuilder builder, IntTable slots, IntTable places, int object) {
    places.set(object, (int) (builder.add(slots.get(object), bytes(places, object)) / WORD));
  }

  private static long bytes(IntTable words, int object) {
    return Integer.toUnsignedLong(words.get(object)) * WORD;
  }

  private abstract static class Pass implements Graph {
    /** The heap-wide number of the current graph's object 0. */
    int first;

    int added;
  }

  private static final class Sizer extends Pass {
    private final IntTable slotCounts;
    private final IntTable words;
    private long total;

    Sizer(IntTable slotCounts, IntTable words) {
      this.slotCounts = slotCounts;
      this.words = words;
    }

    @Override
    public int add(int slots, long bytes) {
      long size = HeapBuilder.sizeFor(slots, bytes);
      slotCounts.set(first + added, slots);
      words.set(first + added, (int) (size / WORD));
      total += size;
      return added++;
    }

    @Override
    public void link(int object, int slot, int target) {}

    @Override
    public boolean keepsLinks() {
      return false;
    }
  }

  private static final class Linker extends Pass {
    private final HeapBuilder builder;
    private final IntTable places;

    Linker(HeapBuilder builder, IntTable places) {
      this.builder = builder;
      this.places = places;
    }

    @Override
    public int add(int slots, long bytes) {
      return added++;
    }

    @Override
    public void link(int object, int slot, int target) {
      builder.setSlot(bytes(places, first + object), slot, bytes(places, first + target));
    }

    @Override
    public boolean keepsLinks() {
      return true;
    }
  }
}
