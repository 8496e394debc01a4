package dev.greyset.heapsim.formats.hprof;

import static dev.greyset.heapsim.formats.hprof.Hprof.INT;
import static dev.greyset.heapsim.formats.hprof.Hprof.LONG;
import static dev.greyset.heapsim.formats.hprof.Hprof.REFERENCE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.greyset.deques.internal.memory.NativeMemory;
import dev.greyset.heapsim.HeapFormatException;
import dev.greyset.heapsim.LoadOptions;
import dev.greyset.heapsim.formats.LoadedGraph;
import dev.greyset.heapsim.input.Gzip;
import java.io.IOException;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A damaged dump gives its whole graph or a refusal with an offset, and leaks nothing. */
class HprofDamageTest {
  private static final LoadOptions DEFAULTS = LoadOptions.defaults();
  private static final String WHOLE = "[- - - -] [0 2] [0 1 3] [] roots [1 0 2 3]";
  private static final int SEGMENT = 0x1C;

  private final long liveBefore = NativeMemory.liveBytes();

  @AfterEach
  void nothingLeaks() {
    assertThat(NativeMemory.liveBytes()).isEqualTo(liveBefore);
  }

  /** Its roots' tags are also record tags, and their small ids pass for lengths. */
  private static byte[] sample(int idSize, int tag, IntUnaryOperator statedLength) {
    Hprof file = new Hprof(idSize).string(1, "name").loadClass(4, 1);
    file.instance(8, 4, 12).u1(0x01).ids(8, 8).u1(0x05).ids(4).type(4, 0, REFERENCE);
    file.u1(0x03).ids(12).u4(4).u4(0).array(12, 4, 8, 24).bytes(24, 5).u1(0x07).ids(24);
    file.record(tag, statedLength.applyAsInt(file.pendingBytes()));
    return (tag == SEGMENT ? file.root(8).segment().end() : file).toBytes();
  }

  private static String refusal(byte[] file) {
    return LoadedGraph.refusal(file, DEFAULTS);
  }

  @ParameterizedTest
  @ValueSource(ints = {0x0C, SEGMENT})
  void aFileCutAnywhereIsRefusedWithAnOffset(int tag) throws IOException {
    byte[] file = sample(8, tag, length -> length);
    assertThat(LoadedGraph.of(file, DEFAULTS).graph()).isEqualTo(WHOLE);

    for (int length = "JAVA PROFILE ".length(); length < file.length; length++) {
      byte[] cut = Arrays.copyOf(file, length);
      assertThat(refusal(cut)).matches("offset \\d+: the file (is cut short|ends before).*");
      assertThat(refusal(Gzip.gzip(cut))).matches("offset \\d+ of the decompressed data: .*");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 8})
  void aSegmentOfAnyWrongLengthIsRecoveredWholeOrRefused(int idSize) throws IOException {
    int recovered = 0;
    for (int stated = 0; stated < 300; stated++) {
      int length = stated;
      try {
        LoadedGraph loaded = LoadedGraph.of(sample(idSize, SEGMENT, real -> length), DEFAULTS);
        assertThat(loaded.graph()).as("stated as %d", stated).isEqualTo(WHOLE);
        recovered += loaded.warnings().size();
      } catch (HeapFormatException e) {
        assertThat(e).hasMessageContaining(": offset ");
      }
    }
    assertThat(recovered).as("lengths that end between entries").isGreaterThanOrEqualTo(6);
  }

  @Test
  void aSegmentOfLengthZeroIsRecoveredWithAWarning() throws IOException {
    LoadedGraph loaded = LoadedGraph.of(sample(8, SEGMENT, real -> 0), DEFAULTS);

    assertThat(loaded.graph()).isEqualTo(WHOLE);
    assertThat(loaded.warnings())
        .containsExactly("read on past the stated length of a segment at offset 85");
  }

  @Test
  void anEntryOfAnyKindMayOvershootItsSegment() throws IOException {
    // The stated length ends in the instance, the class, the object array, a root.
    for (int stated : new int[] {10, 100, 180, 225}) {
      LoadedGraph loaded = LoadedGraph.of(sample(8, SEGMENT, real -> stated), DEFAULTS);

      assertThat(loaded.graph()).isEqualTo(WHOLE);
      assertThat(loaded.warnings())
          .containsExactly("read on past the stated length of a segment at offset 85");
    }
    byte[] bytes = new Hprof(8).bytes(1, 50).root(1).record(SEGMENT, 30).end().toBytes();
    assertThat(LoadedGraph.of(bytes, DEFAULTS).graph()).isEqualTo("[] roots [0]");
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 8})
  void anUnsegmentedDumpOfAnyUnderstatedLengthIsRefused(int idSize) {
    for (int missing = 1; missing < 300; missing++) {
      int less = missing;
      assertThat(refusal(sample(idSize, 0x0C, real -> Math.max(0, real - less))))
          .startsWith("offset ");
    }
  }

  /** Read as a string record, the first root would have the length 17 and swallow the second. */
  @Test
  void rootsPastTheStatedEndAreNotTakenForAString() throws IOException {
    Hprof file = new Hprof(8).bytes(17, 0).bytes(18, 0);
    int stated = file.pendingBytes();
    file.u1(0x01).ids(17, 1).root(18).record(SEGMENT, stated).end();

    assertThat(LoadedGraph.of(file.toBytes(), DEFAULTS).graph()).isEqualTo("[] [] roots [0 1]");
  }

  @Test
  void hugeClaimsAreRefusedAtTheirOffset() {
    int most = Integer.MAX_VALUE;
    assertThat(refusal(new Hprof(8).arrayStart(1, 2, most).finish()))
        .startsWith("offset 40: an entry of 17179869201 bytes runs past the end");
    assertThat(refusal(new Hprof(8).primitivesStart(1, LONG, most).finish()))
        .startsWith("offset 40: an entry of 17179869194 bytes runs past the end");
    assertThat(refusal(new Hprof(8).instanceStart(1, 2, 0xFFFF_FFFFL).finish()))
        .startsWith("offset 40: an entry of 4294967320 bytes runs past the end");
    assertThat(refusal(new Hprof(8).primitivesWithoutData(1, INT, 1L << 31).finish()))
        .startsWith("offset 40: an array claims 2147483648 elements");
    assertThat(refusal(new Hprof(8).record(SEGMENT, 0xFFFF_FFFFL).toBytes()))
        .startsWith("offset 31: the file is cut short");
  }

  @Test
  void instancesThatCannotBeDecodedAreRefused() {
    assertThat(refusal(new Hprof(8).instance(1, 2, 1).finish()))
        .isEqualTo("offset 40: the class 0x2 of instance 0x1 is not in the dump");
    assertThat(refusal(new Hprof(8).instance(1, 2, 1).type(2, 3).finish()))
        .startsWith("offset 40: instance 0x1 has 8 bytes of fields, but the dump describes 0");
    assertThat(refusal(new Hprof(8).instance(1, 2).type(2, 3).type(3, 2).finish()))
        .isEqualTo("offset 40: the superclasses of 0x2 form a cycle");
  }

  @Test
  void contradictoryRecordsAreRefused() {
    assertThat(refusal(new Hprof(8).type(2, 0, LONG).type(2, 0, REFERENCE).finish()))
        .endsWith("class 0x2 comes again with other fields");
    assertThat(refusal(new Hprof(8).bytes(1, 0).bytes(1, 99).finish()))
        .isEqualTo("two different objects have the id 0x1");
    assertThat(refusal(new Hprof(8).array(1, 0, 1).array(1, 0, 0).finish()))
        .isEqualTo("two different objects have the id 0x1");
  }

  @Test
  void foreignHeadersAndTagsAreNamed() {
    assertThat(refusal(new Hprof("1.0.4", 8).finish())).contains("version 1.0.4");
    assertThat(refusal(new Hprof("1.0.1, created Mon", 8).finish())).contains("format=b");
    assertThat(refusal(new Hprof(5).finish())).isEqualTo("offset 19: ids have 4 or 8 bytes, not 5");
    assertThat(refusal(new Hprof(8).record(0x77).finish()))
        .isEqualTo("offset 31: unknown record type 0x77");
    assertThat(refusal(new Hprof(8).u1(0x77).finish()))
        .isEqualTo("offset 40: unknown heap dump entry type 0x77");
    assertThat(refusal(new Hprof(8).finish())).endsWith("heap dump 1 has no objects");
  }

  @Test
  void mutantsLoadOrGetOneLine() throws IOException {
    SplittableRandom random = new SplittableRandom(7);
    LoadOptions options = DEFAULTS.withWeak(LoadOptions.Weak.SKIP);
    int refused = 0;
    for (int i = 0; i < 1000; i++) {
      byte[] file = sample(random.nextBoolean() ? 4 : 8, SEGMENT, length -> length);
      for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
        file[random.nextInt(19, file.length)] = (byte) (random.nextInt() >> random.nextInt(24, 32));
      }
      try {
        assertThat(LoadedGraph.of(file, options).sizes()).isNotEmpty();
      } catch (HeapFormatException e) {
        assertThat(e.getMessage()).hasLineCount(1);
        refused++;
      }
    }
    assertThat(refused).isBetween(100, 900);
  }
}
