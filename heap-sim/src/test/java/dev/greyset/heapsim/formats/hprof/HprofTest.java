package dev.greyset.heapsim.formats.hprof;

import static dev.greyset.heapsim.formats.hprof.Hprof.INT;
import static dev.greyset.heapsim.formats.hprof.Hprof.LONG;
import static dev.greyset.heapsim.formats.hprof.Hprof.REFERENCE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.greyset.heapsim.LoadOptions;
import dev.greyset.heapsim.formats.LoadedGraph;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The counting rules, on files as real tools write them. */
class HprofTest {
  private static final LoadOptions DEFAULTS = LoadOptions.defaults();
  private static final LoadOptions SKIP_WEAK = DEFAULTS.withWeak(LoadOptions.Weak.SKIP);

  private static LoadedGraph load(byte[] file) throws IOException {
    return LoadedGraph.of(file, DEFAULTS);
  }

  @ParameterizedTest
  @CsvSource({"1.0.1,4", "1.0.1,8", "1.0.2,4", "1.0.2,8", "1.0.3,4", "1.0.3,8"})
  void everyKindOfObjectHasItsReferencesAndLiesInIdOrder(String version, int idSize)
      throws IOException {
    Hprof file = new Hprof(version, idSize);
    file.array(0xF000_0000L, 20, 30, 0, 30); // The top bit of a 4-byte id is not a sign.
    file.type(10, 0).classStart(20, 10, 31, 32, 33);
    file.u2(2).u2(1).u1(LONG).number(30, 8).u2(2).u1(REFERENCE).ids(34);
    file.u2(2).ids(1).u1(INT).u4(30).ids(2).u1(REFERENCE).ids(35);
    file.u2(2).ids(1).u1(INT).ids(2).u1(REFERENCE);
    file.instanceStart(30, 20, 4L + idSize).u4(31).ids(0xF000_0000L);
    for (int id = 35; id > 30; id--) {
      file.bytes(id, 3);
    }

    LoadedGraph loaded = load(file.root(30).dump().toBytes());

    assertThat(loaded.graph())
        .isEqualTo("[- - - -] [0 3 4 5 6 7] [1 8] [] [] [] [] [] [1 2 - 2] roots [2]");
    assertThat(loaded.warnings()).isEmpty();
  }

  @Test
  void anInheritedFieldIsFollowedWhateverTheOrderOfInstanceSubclassAndSuperclass()
      throws IOException {
    for (String order : new String[] {"isb", "ibs", "sib", "sbi", "bis", "bsi"}) {
      Hprof file = new Hprof(8).root(3).bytes(4, 1);
      for (int i = 0; i < order.length(); i++) {
        switch (order.charAt(i)) {
          case 'b' -> file.type(1, 0, INT, REFERENCE);
          case 's' -> file.type(2, 1, LONG);
          default -> file.instanceStart(3, 2, 20).number(1, 8).u4(2).ids(4);
        }
        file.segment();
      }

      assertThat(load(file.finish()).graph())
          .as(order)
          .isEqualTo("[- - - -] [0 - - -] [1 3] [] roots [2]");
    }
  }

  @Test
  void aFieldIsInheritedThroughAVeryDeepHierarchy() throws IOException {
    Hprof file = new Hprof(4).type(10, 0, REFERENCE);
    for (int id = 11; id <= 1000; id++) {
      file.type(id, id - 1);
    }

    assertThat(load(file.instance(1, 1000, 1).finish()).graph()).startsWith("[991 0] ");
  }

  @Test
  void repeatedClassAndRootRecordsCountOnce() throws IOException {
    Hprof file = new Hprof(8).string(9, "A").loadClass(1, 9).loadClass(1, 9);
    file.root(2).type(1, 0, REFERENCE).u1(0x05).ids(1).instance(2, 1, 2).segment();
    file.type(1, 0, REFERENCE).root(2).u1(0x05).ids(1).u1(0x07).ids(2);

    LoadedGraph loaded = load(file.finish());

    assertThat(loaded.graph()).isEqualTo("[- - - -] [0 1] roots [1 0]");
    assertThat(loaded.warnings()).isEmpty();
  }

  @Test
  void eachDumpOfAFileIsAHeapOfItsOwn() throws IOException {
    Hprof file = new Hprof(8).type(1, 0).instance(2, 1).root(2).dump();
    file.string(9, "between").type(1, 0, REFERENCE).segment().instance(3, 1, 3).root(1);
    byte[] three = file.segment().end().bytes(7, 0).finish();

    assertThat(load(three).graph()).isEqualTo("[- - - -] [0] roots [1]");
    assertThat(load(three).warnings()).containsExactly("read dump 1 of 3; --dump N picks another");
    assertThat(LoadedGraph.of(three, DEFAULTS.withDump(2)).graph())
        .isEqualTo("[- - - -] [0 1] roots [0]");
    assertThat(LoadedGraph.of(three, DEFAULTS.withDump(3)).graph()).isEqualTo("[] roots []");
    assertThat(LoadedGraph.refusal(three, DEFAULTS.withDump(4)))
        .isEqualTo("--dump 4 was asked for, but the file holds 3");
  }

  @Test
  void otherRecordsMayComeBetweenSegments() throws IOException {
    Hprof file = new Hprof(8).bytes(1, 0).segment().string(9, "run").bytes(2, 0).segment();
    file.ids(1, 9, 9, 9).u4(1).u4(1).record(0x04).bytes(3, 0).segment();
    file.u4(1).u4(1).u4(2).ids(1, 1).record(0x05).root(3);

    LoadedGraph loaded = load(file.finish());

    assertThat(loaded.graph()).isEqualTo("[] [] [] roots [2]");
    assertThat(loaded.warnings()).isEmpty();
  }

  @Test
  void danglingIdsAreDroppedWithOneWarning() throws IOException {
    Hprof file = new Hprof(8).root(90).root(2).root(91).root(90).root(0);
    file.classStart(1, 92, 0, 0, 0).u2(0).u2(1).ids(1).u1(REFERENCE).ids(93);
    file.u2(1).ids(1).u1(REFERENCE);
    file.instance(2, 1, 94).array(3, 95, 2, 96).instance(4, 97);

    LoadedGraph loaded = load(file.finish());

    assertThat(loaded.graph()).isEqualTo("[- - - - -] [0 -] [- 1 -] [-] roots [1]");
    assertThat(loaded.warnings())
        .containsExactly("dropped 6 references and 2 roots that name no object");
  }

  /** Array 3 is the one in which class data sharing keeps its objects. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void whatClassDataSharingLeavesOutIsANoteAndOtherLossesStillWarn(boolean damaged)
      throws IOException {
    Hprof file = new Hprof(8).string(9, "java/lang/Class").loadClass(1, 9).type(1, 0, REFERENCE);
    file.instance(2, 1, damaged ? 90 : 0).array(3, 1, 2, 91, 92, 0).array(4, 1, damaged ? 93 : 0);
    file.u1(0x01).ids(2, 0).u1(0x01).ids(3, 0).root(4);
    List<String> notes = new ArrayList<>();

    assertThat(LoadedGraph.of(file.finish(), DEFAULTS.withNotes(notes::add)).warnings())
        .isEqualTo(
            damaged ? List.of("dropped 2 references and 0 roots that name no object") : List.of());
    assertThat(notes.get(0)).contains("dropped 2 references", "harmless");
  }

  /** 3 hangs from a field that the dump hides. 5 refers only to itself, 6 and 7 to each other. */
  @Test
  void objectsThatNoOtherRefersToCanBeMadeRoots() throws IOException {
    Hprof file = new Hprof(8).array(1, 0, 2).bytes(2, 0).array(3, 0, 4).bytes(4, 0).root(1);
    byte[] bytes = file.array(5, 0, 5).array(6, 0, 7).array(7, 0, 6).finish();
    LoadOptions options = DEFAULTS.withRootUnreferenced(true);

    assertThat(LoadedGraph.of(bytes, options).graph()).endsWith("roots [0 2 4]");
    assertThat(LoadedGraph.of(bytes, options.withRootIds(6)).graph()).endsWith("roots [5 0 2 4]");
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 8})
  void everyKindOfRootCountsButAndroidsUnreachable(int idSize) throws IOException {
    int[] tags = {0xFF, 1, 2, 3, 4, 5, 6, 7, 8, 0x89, 0x8A, 0x8B, 0x8C, 0x8D, 0x8E, 0x90};
    int[] extraBytes = {0, idSize, 8, 8, 4, 0, 4, 0, 8, 0, 0, 0, 0, 0, 8, 0};
    Hprof file = new Hprof("1.0.3", idSize);
    for (int i = 0; i < tags.length; i++) {
      file.u1(0xFE).u4('A').ids(9); // heap info
      file.u1(tags[i]).ids(100 + i).zeros(extraBytes[i]).primitivesWithoutData(100 + i, INT, 25);
    }

    LoadedGraph loaded = load(file.finish());

    assertThat(loaded.graph())
        .isEqualTo("[] ".repeat(16) + "roots [0 1 2 3 4 5 6 7 8 9 10 11 12 13 14]");
    assertThat(loaded.sizes()).containsOnly(112L);
  }

  /** Class 2 extends Reference, class 1, and has a field named "referent" of its own. */
  private static Hprof withWeakReference(Hprof file) {
    file.type(1, 0, REFERENCE, REFERENCE).type(2, 1, REFERENCE).instance(3, 2, 4, 5, 6);
    return file.bytes(4, 0).bytes(5, 0).bytes(6, 0).root(3).segment().end();
  }

  private static Hprof withNames(Hprof file, String reference) {
    return file.loadClass(1, 8).loadClass(2, 9).string(1, "referent").string(8, reference);
  }

  @ParameterizedTest
  @ValueSource(strings = {"java/lang/ref/Reference", "java.lang.ref.Reference"})
  void weakSkipLeavesOutOnlyTheReferentOfReference(String name) throws IOException {
    byte[] file = withWeakReference(withNames(new Hprof(8), name)).toBytes();

    LoadedGraph skipped = LoadedGraph.of(file, SKIP_WEAK);

    assertThat(load(file).graph()).contains(" [1 3 4 5] ");
    assertThat(skipped.graph()).contains(" [1 3 5] ");
    assertThat(skipped.sizes()).isEqualTo(load(file).sizes());
    assertThat(skipped.warnings()).isEmpty();
  }

  @Test
  void weakSkipSaysWhenItCannotWork() throws IOException {
    byte[] nameless = withWeakReference(new Hprof(8)).toBytes();
    byte[] late = withNames(withWeakReference(new Hprof(8)), "java/lang/ref/Reference").toBytes();

    assertThat(LoadedGraph.of(nameless, SKIP_WEAK).warnings())
        .singleElement()
        .asString()
        .startsWith("--weak skip had no effect");
    assertThat(LoadedGraph.refusal(late, SKIP_WEAK)).startsWith("--weak skip needs the names");
  }

  @Test
  void chosenRootsReplaceTheFilesOwn() throws IOException {
    byte[] file = new Hprof(8).bytes(16, 0).bytes(32, 0).bytes(48, 0).root(16).root(7).finish();

    LoadedGraph loaded = LoadedGraph.of(file, DEFAULTS.withRootIds(48, 32, 48, 40));

    assertThat(loaded.graph()).isEqualTo("[] [] [] roots [2 1]");
    assertThat(loaded.warnings())
        .containsExactly("dropped 0 references and 1 root that name no object");
    assertThat(LoadedGraph.refusal(file, DEFAULTS.withRootIds(40))).contains("--roots");
  }

  @Test
  void sizesAreHotSpotsDefaultsOrJustTheSlots() throws IOException {
    Hprof file = new Hprof(8).type(1, 0, LONG, LONG, REFERENCE).instanceStart(2, 1, 24).zeros(24);
    byte[] bytes = file.array(3, 1, 0, 0, 0, 0, 0).bytes(4, 17).finish();

    assertThat(load(bytes).sizes()).containsExactly(112L, 32L, 40L, 40L);
    assertThat(LoadedGraph.of(bytes, DEFAULTS.withPayload(LoadOptions.Payload.DROP)).sizes())
        .containsExactly(24L, 16L, 32L, 16L);
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 5000})
  void sizesFollowTheDistancesBetweenIds(int arrays) throws IOException {
    Hprof file = new Hprof(8);
    for (int i = 0; i < arrays; i++) {
      file.array(4096 + 64L * i, 0, 0, 0, 0, 0, 0); // 24 + 5 * 8: nothing is compressed
    }

    assertThat(load(file.finish()).sizes()).hasSize(arrays).containsOnly(64L);
  }
}
