package example.collector;

import static example.collector.Collector.KEY;
import static example.collector.Collector.NULL;
import static example.collector.Collector.VALUE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.greyset.marker.Roots;
import dev.greyset.marker.WorkerStats;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;

/**
 * A seeded random program. It mirrors all that it writes in Java objects, works out from them alone
 * what a collection must leave, and compares that with the heap after each one.
 */
final class Mutator {
  private enum Kind {
    PLAIN,
    WEAK,
    EPHEMERON
  }

  /** The first {@code references} fields are references, weak or strong by the kind. */
  private static final class Mirror {
    final long address;
    final Kind kind;
    final int references;
    final long[] fields;

    Mirror(long address, Kind kind, int references, int fields) {
      this.address = address;
      this.kind = kind;
      this.references = references;
      this.fields = new long[fields];
    }
  }

  /** Totals, by which a test can tell that the interesting things happened. */
  long freed, survived, weakCleared, ephemeronsCleared, keptByEphemeron, overflows, timesFull;

  private final Collector heap;
  private final Random random;
  private final long[] roots = new long[48];
  private final List<Mirror> objects = new ArrayList<>();
  private final Map<Long, Mirror> byAddress = new HashMap<>();

  Mutator(Collector heap, long seed) {
    this.heap = heap;
    random = new Random(seed);
  }

  void run(int cycles) {
    for (int cycle = 0; cycle < cycles; cycle++) {
      for (int steps = random.nextInt(600); steps > 0 && allocate(); steps--) {
        if (random.nextInt(20) == 0) {
          roots[random.nextInt(roots.length)] = anyReference();
        }
        Mirror changed = anyObject();
        if (changed.references > 0) {
          write(changed, random.nextInt(changed.references), anyReference());
        }
      }
      overflows += heap.collect(Roots.of(roots)).total(WorkerStats::overflows);
      collectMirrors();
      compare();
    }
  }

  /** Returns false if the heap is full. */
  private boolean allocate() {
    int choice = random.nextInt(10);
    Mirror made;
    if (choice == 0) {
      made = new Mirror(heap.allocateWeakReference(), Kind.WEAK, 1, 1);
    } else if (choice < 3) {
      made = new Mirror(heap.allocateEphemeron(), Kind.EPHEMERON, 2, 2);
    } else {
      // Now and then an array that the marker will scan in several chunks.
      int references = random.nextInt(3000) == 0 ? 5000 : random.nextInt(5);
      int data = 1 + random.nextInt(3);
      made = new Mirror(heap.allocate(references, data), Kind.PLAIN, references, references + data);
    }
    if (made.address == NULL) {
      timesFull++;
      return false;
    }
    assertNull(byAddress.put(made.address, made), "allocated on top of another object");
    objects.add(made);
    for (int i = 0; i < made.fields.length; i++) {
      assertEquals(0, heap.get(made.address, i));
      // Data words look like references too, and must keep nothing alive.
      write(made, i, made.references > 100 && random.nextInt(20) > 0 ? NULL : anyReference());
    }
    return true;
  }

  private void write(Mirror object, int field, long value) {
    object.fields[field] = value;
    heap.set(object.address, field, value);
  }

  private Mirror anyObject() {
    return objects.get(random.nextInt(objects.size()));
  }

  private long anyReference() {
    return random.nextInt(5) == 0 ? NULL : anyObject().address;
  }

  private void collectMirrors() {
    Set<Long> live = new HashSet<>();
    for (long root : roots) {
      trace(root, live);
    }
    int stronglyLive = live.size();
    for (int before = -1; live.size() > before; ) {
      before = live.size();
      for (Mirror object : objects) {
        if (object.kind == Kind.EPHEMERON
            && live.contains(object.address)
            && live.contains(object.fields[KEY])) {
          trace(object.fields[VALUE], live);
        }
      }
    }
    keptByEphemeron += live.size() - stronglyLive;
    survived += live.size();
    freed += objects.size() - live.size();
    objects.removeIf(object -> !live.contains(object.address));
    byAddress.keySet().retainAll(live);
    for (Mirror object : objects) {
      if (object.kind != Kind.PLAIN && !live.contains(object.fields[KEY])) {
        int cleared = object.fields[KEY] == NULL ? 0 : 1;
        weakCleared += object.kind == Kind.WEAK ? cleared : 0;
        ephemeronsCleared += object.kind == Kind.EPHEMERON ? cleared : 0;
        Arrays.fill(object.fields, NULL);
      }
    }
  }

  private void trace(long from, Set<Long> live) {
    Deque<Long> grey = new ArrayDeque<>(List.of(from));
    while (!grey.isEmpty()) {
      Mirror object = byAddress.get(grey.pop());
      if (object != null && live.add(object.address) && object.kind == Kind.PLAIN) {
        for (int i = 0; i < object.references; i++) {
          grey.push(object.fields[i]);
        }
      }
    }
  }

  private void compare() {
    Set<Long> unseen = new HashSet<>(byAddress.keySet());
    heap.forEachObject(object -> assertTrue(unseen.remove(object), "a dead object survived"));
    assertEquals(0, unseen.size(), "live objects were freed");
    for (Mirror object : objects) {
      for (int i = 0; i < object.fields.length; i++) {
        assertEquals(object.fields[i], heap.get(object.address, i), "a field of a live object");
      }
    }
  }
}
