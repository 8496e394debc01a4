package example.collector;

import static example.collector.Collector.KEY;
import static example.collector.Collector.NULL;
import static example.collector.Collector.VALUE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.greyset.marker.Loop;
import dev.greyset.marker.MarkerOptions;
import dev.greyset.marker.Roots;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class CollectorTest {
  private static final long HEAP_BYTES = 96 << 10;
  private static final MarkerOptions OPTIONS = MarkerOptions.defaults().withThreads(2);

  @Test
  void freesAllTheDeadAndNoneOfTheLiveOverThousandsOfCycles() {
    Mutator mutator = mutate(OPTIONS, 1, 3000);

    assertTrue(mutator.freed > 100_000 && mutator.survived > 100_000);
    assertTrue(mutator.weakCleared > 1000 && mutator.ephemeronsCleared > 1000);
    assertTrue(mutator.keptByEphemeron > 1000 && mutator.timesFull > 10);
  }

  @Test
  void theModelPassesTheLibrarysChecks() {
    assertTrue(mutate(OPTIONS.withChecks(true), 2, 200).survived > 0);
  }

  @Test
  void marksWithADequeKindAndAPolicyThatServiceLoaderFinds() {
    MarkerOptions options =
        OPTIONS
            .withThreads(3)
            .withLoop(Loop.PLAIN)
            .withDeque("monitor-ring")
            .withOverflow("shared-queue")
            .withStackMemory(3 * 4 * Long.BYTES);

    assertTrue(mutate(options, 3, 300).overflows > 1000);
    assertTrue(mutate(options.withSimulation(4), 4, 100).overflows > 1000);
  }

  @Test
  void aChainOfEphemeronsLivesAndDiesWithItsFirstKey() {
    try (Collector heap = new Collector(HEAP_BYTES, OPTIONS)) {
      long table = heap.allocate(10, 0);
      long first = heap.allocate(0, 1);
      long key = first;
      for (int i = 0; i < 10; i++) {
        long ephemeron = heap.allocateEphemeron();
        long value = heap.allocate(1, 0);
        heap.set(value, 0, key); // This must not keep the key alive.
        heap.set(ephemeron, KEY, key);
        heap.set(ephemeron, VALUE, value);
        heap.set(table, i, ephemeron);
        key = value;
      }
      long weak = heap.allocateWeakReference();
      heap.set(weak, KEY, key);

      heap.collect(Roots.of(table, weak, first));
      assertEquals(23, objectsOf(heap).size());
      assertEquals(key, heap.get(weak, KEY));

      heap.collect(Roots.of(table, weak));
      assertEquals(12, objectsOf(heap).size());
      assertEquals(NULL, heap.get(weak, KEY));
      assertEquals(NULL, heap.get(heap.get(table, 9), VALUE));
    }
  }

  @Test
  void aSweepJoinsFreeNeighbours() {
    try (Collector heap = new Collector(160, OPTIONS)) {
      for (int i = 0; i < 10; i++) {
        assertNotEquals(NULL, heap.allocate(1, 0));
      }
      assertEquals(NULL, heap.allocate(1, 0));
      heap.collect(Roots.of());
      assertNotEquals(NULL, heap.allocate(19, 0));
    }
  }

  @Test
  void markingThatGivesUpFreesNothing() {
    MarkerOptions options =
        OPTIONS.withThreads(1).withLoop(Loop.PLAIN).withDeque("monitor-ring").withOverflow("fail");
    try (Collector heap = new Collector(HEAP_BYTES, options.withStackMemory(32))) {
      long array = heap.allocate(100, 0);
      for (int i = 0; i < 100; i++) {
        heap.set(array, i, heap.allocate(1, 0));
      }
      assertThrows(IllegalStateException.class, () -> heap.collect(Roots.of(array)));
      assertEquals(101, objectsOf(heap).size());
    }
  }

  @Test
  void aClosedHeapCannotBeUsed() {
    Collector heap = new Collector(HEAP_BYTES, OPTIONS);
    long object = heap.allocate(1, 0);
    heap.close();
    heap.close();
    assertThrows(IllegalStateException.class, () -> heap.get(object, 0));
    assertThrows(IllegalStateException.class, () -> heap.collect(Roots.of(object)));
  }

  private static Mutator mutate(MarkerOptions options, long seed, int cycles) {
    try (Collector heap = new Collector(HEAP_BYTES, options)) {
      Mutator mutator = new Mutator(heap, seed);
      mutator.run(cycles);
      return mutator;
    }
  }

  private static List<Long> objectsOf(Collector heap) {
    List<Long> objects = new ArrayList<>();
    heap.forEachObject(objects::add);
    return objects;
  }
}
