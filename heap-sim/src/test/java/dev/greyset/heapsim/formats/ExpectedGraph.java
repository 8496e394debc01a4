package dev.greyset.heapsim.formats;

import static org.assertj.core.api.Assertions.assertThat;

import dev.greyset.heapsim.Heap;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.LongStream;

/** A graph by ids, in plain collections, to hold a loaded heap against. */
public final class ExpectedGraph {
  public final SortedMap<Long, long[]> slots = new TreeMap<>(Long::compareUnsigned);
  public final List<Long> roots = new ArrayList<>();

  /** Compares every slot and root, and returns the object that has each id. */
  public Map<Long, Long> assertSameAs(Heap heap) {
    assertThat(heap.objectCount()).isEqualTo(slots.size());
    Map<Long, Long> objects = new HashMap<>();
    long next = heap.start();
    for (long id : slots.keySet()) {
      objects.put(id, next);
      next += heap.sizeOf(next);
    }
    slots.forEach(
        (id, targets) -> {
          long object = objects.get(id);
          long[] actual = new long[heap.slotCount(object)];
          Arrays.setAll(actual, i -> heap.slot(object, i));
          long[] wanted = LongStream.of(targets).map(t -> objects.getOrDefault(t, 0L)).toArray();
          if (!Arrays.equals(actual, wanted)) {
            assertThat(actual).as("slots of 0x%x", id).isEqualTo(wanted);
          }
        });
    assertThat(LongStream.of(heap.roots()).sorted().boxed().toList())
        .isEqualTo(
            roots.stream()
                .filter(objects::containsKey)
                .map(objects::get)
                .distinct()
                .sorted()
                .toList());
    return objects;
  }

  public Set<Long> reachable() {
    Set<Long> seen = new HashSet<>();
    for (Deque<Long> open = new ArrayDeque<>(roots); !open.isEmpty(); ) {
      long id = open.pop();
      if (slots.containsKey(id) && seen.add(id)) {
        LongStream.of(slots.get(id)).forEach(open::push);
      }
    }
    return seen;
  }
}
