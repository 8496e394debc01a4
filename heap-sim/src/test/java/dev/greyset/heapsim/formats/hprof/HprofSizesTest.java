package dev.greyset.heapsim.formats.hprof;

import static dev.greyset.heapsim.formats.hprof.Hprof.INT;
import static dev.greyset.heapsim.formats.hprof.Hprof.LONG;
import static dev.greyset.heapsim.formats.hprof.Hprof.REFERENCE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.greyset.heapsim.DumpedJvm;
import dev.greyset.heapsim.Heap;
import dev.greyset.heapsim.HeapFiles;
import dev.greyset.heapsim.LoadOptions;
import dev.greyset.heapsim.formats.LoadedGraph;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Objects get the sizes that they had in the dumped JVM. */
class HprofSizesTest {
  private static final int CHAR = 5;

  @TempDir Path dir;

  private static List<Long> sizes(Hprof file) throws IOException {
    return LoadedGraph.of(file.finish(), LoadOptions.defaults()).sizes();
  }

  private DumpedJvm jvm(byte[] file) throws IOException {
    try (Heap heap = HeapFiles.load(Files.write(dir.resolve("f"), file), LoadOptions.defaults())) {
      return heap.dumpedJvm().orElseThrow();
    }
  }

  /** A third of the objects are followed by dead space, as ZGC leaves it. */
  @ParameterizedTest
  @CsvSource({
    "12,16,4,8",
    "12,16,8,8",
    "8,12,4,8",
    "8,12,8,8",
    "16,24,8,8",
    "16,20,8,8",
    "16,24,4,8",
    "16,20,4,8",
    "12,16,4,16",
    "12,16,8,32"
  })
  void everyLayoutIsFoundInShuffledRecords(int header, int arrayHeader, int reference, int align)
      throws IOException {
    Hprof file = new Hprof(8).type(256, 0, LONG, LONG, REFERENCE).type(512, 256, INT);
    Random random = new Random(1);
    List<Runnable> records = new ArrayList<>();
    List<Long> expected = new ArrayList<>();
    long next = 1 << 20;
    for (int i = 0; i < 400; i++) {
      long id = next;
      int length = 5 + random.nextInt(40);
      long bytes;
      if (i % 4 == 0) {
        records.add(() -> file.bytes(id, length));
        bytes = (long) arrayHeader + length;
      } else if (i % 4 == 1) {
        records.add(() -> file.array(id, 0, new long[length]));
        bytes = arrayHeader + (long) length * reference;
      } else {
        int more = i % 4 == 2 ? 0 : 4;
        records.add(() -> file.instanceStart(id, 256 + 64 * more, 24 + more).zeros(24 + more));
        bytes = header + 16L + reference + more;
      }
      expected.add((bytes + align - 1) / align * align);
      next += expected.get(i) + (random.nextInt(3) == 0 ? 2L * align : 0);
    }
    Collections.shuffle(records, random);
    records.forEach(Runnable::run);
    byte[] dump = file.finish();

    assertThat(LoadedGraph.of(dump, LoadOptions.defaults()).sizes().subList(2, 402))
        .isEqualTo(expected);
    assertThat(jvm(dump).layout())
        .contains(
            " %d-byte headers, %d for arrays, %d-byte references, %d-byte alignment (fits"
                .formatted(header, arrayHeader, reference, align));
  }

  /** Each instance is followed by 16 dead bytes, so that together they suggest wide references. */
  @Test
  void oneCommonPatternDoesNotOutvoteTheOtherObjects() throws IOException {
    Hprof file = new Hprof(8).type(8, 0, REFERENCE, REFERENCE, REFERENCE, REFERENCE);
    for (int i = 0; i < 500; i++) {
      file.instance(4096 + 48L * i, 8, 0, 0, 0, 0);
    }
    for (int i = 0; i < 20; i++) {
      file.array(65536 + 24L * i, 0, 0, 0);
    }
    assertThat(sizes(file).subList(1, 501)).containsOnly(32L);
  }

  @Test
  void theJvmsOwnTotalIsKeptWhereObjectsAreRaised() throws IOException {
    Hprof file = new Hprof(8).type(8, 0, REFERENCE, REFERENCE);
    for (int i = 0; i < 10; i++) {
      file.instance(4096 + 16L * i, 8, 0, 0);
    }
    byte[] dump = file.finish();

    assertThat(jvm(dump).objectBytes()).isEqualTo(112 + 10 * 16);
    List<String> notes = new ArrayList<>();
    assertThat(LoadedGraph.of(dump, LoadOptions.defaults().withNotes(notes::add)).sizes())
        .endsWith(24L);
    assertThat(notes).singleElement().asString().contains("29% larger than in the JVM");
  }

  @Test
  void idsThatAreNotAddressesGetTheUsualLayoutAndSaySo() throws IOException {
    assertThat(jvm(new Hprof(8).bytes(1, 9).bytes(2, 9).bytes(3, 9).finish()).layout())
        .contains("12-byte headers", "assumed");
  }

  /** 1,000 words have a bitmap of 2,000 bits, and HotSpot injects 16 bytes of fields. */
  @ParameterizedTest
  @ValueSource(ints = {16 + 8000, 16 + 8000 + 256, 16 + 16 + 8000 + 256})
  void aStackChunkHasItsStack(long bytes) throws IOException {
    Hprof file = new Hprof(8).string(1, "size").string(9, "jdk/internal/vm/StackChunk");
    file.loadClass(8, 9).instanceStart(4096, 8, 4).u4(1000).type(8, 0, INT).bytes(4096 + bytes, 0);

    assertThat(sizes(file)).containsExactly(112L, bytes, 16L);
  }

  @Test
  void theLastStackChunkHasItsBitmapAndANegativeOneIsRefused() throws IOException {
    for (int words : new int[] {64, -1}) {
      Hprof file = new Hprof(8).string(2, "size").string(9, "jdk/internal/vm/StackChunk");
      file.loadClass(8, 9).type(8, 0, INT, INT).instanceStart(4096, 8, 8).u4(7).u4(words);
      if (words > 0) {
        assertThat(sizes(file)).endsWith(24L + 512 + 16);
      } else {
        assertThat(LoadedGraph.refusal(file.finish(), LoadOptions.defaults())).endsWith("size -1");
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"java/lang/Thread, 280", "my/Thread, 24"})
  void onlyTheJdksOwnClassesPassHiddenFieldsOnToSubclasses(String name, long bytes)
      throws IOException {
    Hprof file = new Hprof(8).string(9, name).loadClass(8, 9).type(8, 0, LONG).type(16, 8);
    for (long id : new long[] {4096, 4096 + 320, 4096 + 320 + 280}) {
      file.instanceStart(id, 16, 8).zeros(8);
    }
    assertThat(sizes(file)).endsWith(bytes, bytes, bytes);
  }

  @Test
  void aClassIsAnInstanceOfClassWithItsRealStatics() throws IOException {
    Hprof file = new Hprof(8).string(9, "java/lang/Class").string(7, "<resolved_references>");
    file.loadClass(4096, 9).type(4096, 0, LONG, LONG).instanceStart(4096 + 56, 4096, 16).zeros(16);
    file.classStart(4096 + 112, 0, 0, 0, 0).u2(0).u2(4).ids(1).u1(LONG).zeros(8);
    file.ids(2).u1(REFERENCE).ids(0).ids(3).u1(REFERENCE).ids(0).ids(7).u1(REFERENCE).ids(0).u2(0);

    assertThat(sizes(file)).containsExactly(56L, 56L, 56L + 8 + 2 * 4);
  }

  /** hprof-conv changes the version to 1.0.2. */
  @ParameterizedTest
  @CsvSource({"1.0.3,true", "1.0.3,false", "1.0.2,true", "1.0.2,false"})
  void anAndroidStringIsOneObjectWithItsCharacters(String version, boolean classesFirst)
      throws IOException {
    Hprof file = new Hprof(version, 4);
    Runnable classes = () -> file.type(256, 0, REFERENCE, INT).type(512, 256, INT, INT, REFERENCE);
    (classesFirst ? classes : (Runnable) () -> {}).run();
    file.instanceStart(4096, 512, 20).u4(16).u4(0).ids(4096 + 16, 512).u4(0).bytes(4096 + 16, 16);
    file.instanceStart(4128, 512, 20).u4(21).u4(0).ids(4128 + 16, 512).u4(0);
    file.primitivesStart(4128 + 16, CHAR, 21).zeros(42);
    file.instanceStart(4192, 512, 20).u4(0).u4(0).ids(4192 + 8, 512).u4(0).bytes(4192 + 8, 0);
    file.instanceStart(4208, 512, 20).u4(4).u4(0).ids(4232, 512).u4(0).bytes(4232, 4); // a real one
    (classesFirst ? (Runnable) () -> {} : classes).run();
    LoadedGraph loaded = LoadedGraph.of(file.finish(), LoadOptions.defaults());

    assertThat(loaded.graph()).endsWith(" [1 - 1] [1 - 1] [1 - 1] [1 6 1] [] roots []");
    assertThat(loaded.sizes()).containsExactly(112L, 112L, 32L, 64L, 24L, 24L, 16L);
    assertThat(loaded.warnings()).isEmpty();
  }

  @Test
  void anAndroidClassThatListsItsOwnFieldsIsNoLargerThanThose() throws IOException {
    Hprof file = new Hprof("1.0.3", 4).string(9, "$class$shadow$_klass_");
    file.classStart(256, 0, 0, 0, 0).u2(0).u2(16).ids(9).u1(REFERENCE).ids(0);
    for (int i = 0; i < 15; i++) {
      file.ids(1).u1(LONG).zeros(8);
    }
    assertThat(sizes(file.u2(0))).containsExactly(128L);
  }
}
