package dev.greyset.heapsim.formats.dacapo;

import static dev.greyset.heapsim.formats.LoadedGraph.refusal;
import static dev.greyset.heapsim.formats.dacapo.DacapoSnapshots.USUAL;
import static dev.greyset.heapsim.formats.dacapo.DacapoSnapshots.encode;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.luben.zstd.Zstd;
import com.google.protobuf.ByteString;
import dev.greyset.heapsim.LoadOptions;
import dev.greyset.heapsim.LoadOptions.Payload;
import dev.greyset.heapsim.LoadOptions.Weak;
import dev.greyset.heapsim.formats.LoadedGraph;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class DacapoTest {
  private static final LoadOptions DEFAULTS = LoadOptions.defaults();
  private static final LoadedGraph EXPECTED =
      new LoadedGraph("[1] [2 -] [] roots [1]", List.of(120L, 40L, 1000L), List.of());

  @Test
  void objectsKeepTheirAddressOrderAndSize() throws IOException {
    assertThat(LoadedGraph.of(Zstd.compress(encode(USUAL)), DEFAULTS)).isEqualTo(EXPECTED);
    assertThat(LoadedGraph.of(encode(USUAL), DEFAULTS)).isEqualTo(EXPECTED);
  }

  @Test
  void spacesAndRootsMayComeFirst() throws IOException {
    for (int roots : new int[] {0, 1, 10_000}) {
      byte[] spaces = encode("spaces { name: 'los' start: 1 end: 2 }");
      byte[] first = concat(spaces, encode("roots { objref: 0x20000000100 }".repeat(roots)));
      assertThat(LoadedGraph.of(concat(first, encode(USUAL)), DEFAULTS)).isEqualTo(EXPECTED);
    }
  }

  @Test
  void aFirstRecordThatStartsLikeJsonIsStillRecognised() throws IOException {
    byte[] bytes = encode("objects { start: 128 " + "edges { objref: 1 }".repeat(30) + "}");
    assertThat(bytes).startsWith('\n', '{');
    assertThat(LoadedGraph.of(bytes, DEFAULTS).sizes()).containsExactly(128L);
  }

  @Test
  void optionsApply() throws IOException {
    LoadedGraph loaded =
        LoadedGraph.of(encode(USUAL), DEFAULTS.withPayload(Payload.DROP).withRootIds(1L << 41));
    assertThat(loaded.graph()).endsWith("roots [0]");
    assertThat(loaded.sizes()).containsOnly(16L);
    assertThat(refusal(encode(USUAL), DEFAULTS.withWeak(Weak.SKIP))).contains("does not apply");
  }

  @Test
  void whatIsLeftOutIsPointedOut() throws IOException {
    String text = "objects { start: 8 addition: 1 edges { objref: 9 } } addition: 'x'";
    LoadedGraph loaded = LoadedGraph.of(encode(text), DEFAULTS);
    assertThat(loaded.graph()).isEqualTo("[-] roots []");
    assertThat(loaded.warnings())
        .satisfiesExactly(
            first -> assertThat(first).startsWith("no roots"),
            second -> assertThat(second).startsWith("skipped 2 fields"),
            third -> assertThat(third).contains("1 reference"));
  }

  @Test
  void aCutInsideARecordIsRefusedWithItsOffset() throws IOException {
    byte[] first = encode("objects { start: 8 size: 16 }");
    byte[] both = concat(first, encode("objects { start: 24 size: 16 edges { objref: 8 } }"));
    for (int length = first.length + 1; length < both.length; length++) {
      assertThat(refusal(Arrays.copyOf(both, length), DEFAULTS))
          .isEqualTo("offset 6: a record of the DaCapo snapshot is cut short or damaged");
    }
  }

  @Test
  void aCutOfTheCompressedFileIsRefused() throws IOException {
    byte[] whole = Zstd.compress(encode(USUAL));
    for (int length = 5; length < whole.length; length++) {
      assertThat(refusal(Arrays.copyOf(whole, length), DEFAULTS)).contains("cut short");
    }
  }

  @Test
  void impossibleRecordsAreRefused() throws IOException {
    byte[] usual = encode(USUAL);
    assertThat(refusal(concat(usual, new byte[] {0x0A, -1, -1, -1, -1, 0x7F}), DEFAULTS))
        .contains("a record claims 34359738367 bytes");
    assertThat(refusal(concat(usual, new byte[] {0x08, 1}), DEFAULTS))
        .contains("field 1 has the wrong type");
    assertThat(refusal(encode(USUAL + "objects { size: 8 }"), DEFAULTS)).contains("no address");
    assertThat(refusal(encode("objects { start: 8 size: 0xffffffffffffffff }"), DEFAULTS))
        .contains("32 GiB", "--payload drop");
  }

  private static byte[] concat(byte[] first, byte[] second) {
    return ByteString.copyFrom(first).concat(ByteString.copyFrom(second)).toByteArray();
  }
}
