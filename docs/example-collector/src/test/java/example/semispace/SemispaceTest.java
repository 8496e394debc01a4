package example.semispace;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.greyset.marker.Loop;
import dev.greyset.marker.MarkerOptions;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A seeded program runs on the collector's heap and on a shadow heap of Java objects. */
class SemispaceTest {
  private static final int STACKS = 6;
  private static final int FRAMES = 40;

  private static final class Shadow {
    final Shadow[] references;
    final long data;
    long address;

    Shadow(int references, long data) {
      this.references = new Shadow[references];
      this.data = data;
    }
  }

  private final SplittableRandom random = new SplittableRandom(1970);
  private final Shadow[][] shadowStacks = new Shadow[STACKS][FRAMES];
  private final List<long[]> stacks =
      Stream.generate(() -> new long[FRAMES]).limit(STACKS).toList();

  static Stream<MarkerOptions> options() {
    MarkerOptions four = MarkerOptions.defaults().withThreads(4);
    return Stream.of(
        four,
        four.withThreads(2).withChecks(true),
        four.withLoop(Loop.PLAIN).withStackMemory(512),
        four.withSimulation(4).withOverflow("locked-list").withStackMemory(512));
  }

  @ParameterizedTest
  @MethodSource("options")
  void aGrowingHeapMatchesItsShadowAfterEveryCollection(MarkerOptions options) {
    try (Semispace heap = new Semispace(options)) {
      long most = 0;
      for (int cycle = 0; cycle < 15; cycle++) {
        for (int step = 0; step < 1500 * cycle; step++) {
          mutate(heap);
        }
        heap.collect(stacks);
        assertEquals(compare(heap), heap.survivors());
        most = Math.max(most, heap.survivors());
      }
      assertTrue(most > 30_000, most + " survivors at most");
      stacks.forEach(stack -> Arrays.fill(stack, 0));
      heap.collect(stacks);
      assertEquals(0, heap.bytes());
    }
  }

  /** Puts a new object in a frame. It mostly refers to what was there, and to other objects. */
  private void mutate(Semispace heap) {
    int stack = random.nextInt(STACKS);
    int frame = random.nextInt(FRAMES);
    Shadow made =
        new Shadow(random.nextInt(4000) == 0 ? 5000 : random.nextInt(4), random.nextLong());
    made.address = heap.allocate(made.references.length, 1);
    heap.set(made.address, made.references.length, made.data);
    for (int i = 0; i < made.references.length; i++) {
      link(heap, made, i, i == 0 ? shadowStacks[stack][frame] : anyFrame());
    }
    Shadow older = anyFrame();
    if (older != null && older.references.length > 2) {
      link(heap, older, 2, made);
    }
    shadowStacks[stack][frame] = made;
    stacks.get(stack)[frame] = made.address;
  }

  private Shadow anyFrame() {
    return shadowStacks[random.nextInt(STACKS)][random.nextInt(FRAMES)];
  }

  private static void link(Semispace heap, Shadow from, int field, Shadow to) {
    from.references[field] = to;
    heap.set(from.address, field, to == null ? 0 : to.address);
  }

  /** Checks that the graphs are the same and that all has moved, and counts the objects. */
  private int compare(Semispace heap) {
    Map<Shadow, Long> found = new HashMap<>();
    Deque<Shadow> queue = new ArrayDeque<>();
    for (int stack = 0; stack < STACKS; stack++) {
      for (int frame = 0; frame < FRAMES; frame++) {
        match(shadowStacks[stack][frame], stacks.get(stack)[frame], found, queue);
      }
    }
    for (Shadow next; (next = queue.poll()) != null; ) {
      long address = found.get(next);
      assertEquals(next.data, heap.get(address, next.references.length));
      for (int i = 0; i < next.references.length; i++) {
        match(next.references[i], heap.get(address, i), found, queue);
      }
    }
    Set<Long> addresses = new HashSet<>(found.values());
    assertEquals(found.size(), addresses.size(), "objects that share an address");
    found.forEach(
        (shadow, address) -> {
          assertFalse(addresses.contains(shadow.address), "a reference into from-space");
          shadow.address = address;
        });
    return found.size();
  }

  private static void match(
      Shadow shadow, long address, Map<Shadow, Long> found, Deque<Shadow> queue) {
    assertEquals(shadow == null, address == 0);
    if (shadow != null && found.putIfAbsent(shadow, address) == null) {
      queue.add(shadow);
    } else if (shadow != null) {
      assertEquals(found.get(shadow), address, "two copies of one object");
    }
  }
}
