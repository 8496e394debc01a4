package dev.greyset.heapsim.assembly;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.greyset.deques.internal.memory.NativeMemory;
import dev.greyset.heapsim.Heap;
import dev.greyset.heapsim.HeapFiles;
import dev.greyset.heapsim.LoadOptions;
import dev.greyset.heapsim.formats.ExpectedGraph;
import dev.greyset.heapsim.formats.hprof.Hprof;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.ToLongFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** However ids are spread and ordered, the heap is the one that a sorted map describes. */
class ObjectTableTest {
  @TempDir Path dir;

  @SuppressWarnings("ImmutableEnumChecker")
  enum Spread {
    ADDRESSES(random -> 0x7_0000_0000L + 8L * random.nextInt(1 << 20)),
    TWO_REGIONS(random -> (random.nextBoolean() ? 1L << 33 : 64) + 16L * random.nextInt(1 << 18)),
    ACROSS_THE_SIGN(random -> Long.MAX_VALUE + random.nextInt(1 << 19) - (1 << 18)),
    FAR_CLUSTERS(random -> ((long) random.nextInt(3) << 62) + 1 + random.nextInt(1 << 20)),
    THIN_PAGES(random -> 1 + random.nextInt(1 << 30)),
    EVERY_MAGNITUDE(random -> random.nextLong() >>> random.nextInt(64) | 1),
    ANYWHERE(Random::nextLong);

    final ToLongFunction<Random> id;

    Spread(ToLongFunction<Random> id) {
      this.id = id;
    }
  }

  @ParameterizedTest
  @EnumSource
  void agreesWithASortedMap(Spread spread) throws IOException {
    for (int count : new int[] {1, 2, 40, 5_000}) {
      check(spread, count, new Random(count));
    }
  }

  @Test
  void agreesWithASortedMapOnManyObjectsWithRepeats() throws IOException {
    check(Spread.ADDRESSES, 70_000, new Random(1));
  }

  @ParameterizedTest
  @EnumSource
  @Tag("thorough")
  void agreesWithASortedMapOnManyObjects(Spread spread) throws IOException {
    for (int count : new int[] {1 << 16, 150_000}) {
      check(spread, count, new Random(count));
    }
  }

  private void check(Spread spread, int count, Random random) throws IOException {
    long[] ids =
        LongStream.generate(() -> spread.id.applyAsLong(random)).distinct().limit(count).toArray();
    ExpectedGraph expected = new ExpectedGraph();
    List<Long> order = new ArrayList<>();
    for (long id : ids) {
      long[] slots = new long[1 + random.nextInt(4)];
      for (int i = 0; i < slots.length; i++) {
        long some = ids[random.nextInt(count)];
        long[] choices = {some, some, id, 0, some + 1, some - 8, random.nextLong()};
        slots[i] = choices[random.nextInt(choices.length)];
      }
      expected.slots.put(id, slots);
      order.addAll(Collections.nCopies(count > 1 << 16 && random.nextInt(50) == 0 ? 2 : 1, id));
    }
    Collections.shuffle(order, random);
    Hprof file = new Hprof(8).root(ids[0]);
    expected.roots.add(ids[0]);
    for (long id : order) {
      long[] slots = expected.slots.get(id);
      file.arrayStart(id, slots[0], slots.length - 1L);
      LongStream.of(slots).skip(1).forEach(file::ids);
    }
    long dangling =
        expected.slots.values().stream()
            .flatMapToLong(LongStream::of)
            .filter(id -> id != 0 && !expected.slots.containsKey(id))
            .count();

    List<String> warnings = new ArrayList<>();
    Path path = Files.write(dir.resolve("dump"), file.finish());
    try (Heap heap = HeapFiles.load(path, LoadOptions.defaults().withWarnings(warnings::add))) {
      expected.assertSameAs(heap);
    }
    assertThat(warnings)
        .hasSize(dangling == 0 ? 0 : 1)
        .allMatch(warning -> warning.contains("dropped " + dangling + " reference"));
  }

  /** Enough small objects to start on the heap's pages early, and then a turn for the worse. */
  @Test
  void aHeadStartIsGivenUpWithoutALeak() throws IOException {
    long before = NativeMemory.liveBytes();
    Hprof file = new Hprof(8).root(8);
    for (long id = 1; id <= 140_000; id++) {
      file.array(8 * id, 0, 8);
    }
    byte[] bytes = file.primitivesWithoutData(1 << 30, Hprof.INT, 10_000_000).finish();
    Path outgrows = Files.write(dir.resolve("outgrows"), bytes);
    try (Heap heap = HeapFiles.load(outgrows, LoadOptions.defaults())) {
      assertThat(heap.objectCount()).isEqualTo(140_001);
      assertThat(heap.referenceCount()).isEqualTo(140_000);
      assertThat(heap.end()).isGreaterThan(40_000_000);
    }
    Path cut = Files.write(dir.resolve("cut"), Arrays.copyOf(bytes, bytes.length - 20));
    assertThatIOException().isThrownBy(() -> HeapFiles.load(cut, LoadOptions.defaults()));
    assertThat(NativeMemory.liveBytes()).isEqualTo(before);
  }
}
