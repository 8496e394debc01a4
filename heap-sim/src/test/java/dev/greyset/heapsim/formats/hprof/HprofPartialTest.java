package dev.greyset.heapsim.formats.hprof;

import static dev.greyset.heapsim.formats.hprof.Hprof.REFERENCE;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.luben.zstd.Zstd;
import dev.greyset.heapsim.LoadOptions;
import dev.greyset.heapsim.formats.LoadedGraph;
import dev.greyset.heapsim.input.Gzip;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files whose writer was killed. */
class HprofPartialTest {
  private static final LoadOptions DEFAULTS = LoadOptions.defaults();
  private static final LoadOptions PARTIAL = DEFAULTS.withPartial(true);
  private static final String OFFER = "; --partial loads what is there";

  /** The instance waits for its class, so it is logged after the slots of any entry that is cut. */
  private static final List<Consumer<Hprof>> ENTRIES =
      List.of(
          file -> file.instance(8, 4, 24),
          file -> file.type(4, 0, REFERENCE),
          file -> file.root(8),
          file -> file.array(12, 4, 8, 8, 4),
          file -> file.type(16, 4),
          file -> file.bytes(24, 5));

  /** A length of zero is what a writer leaves that fills it in afterwards. */
  @ParameterizedTest
  @CsvSource({"0x1C,true", "0x1C,false", "0x0C,true", "0x0C,false"})
  void aFileCutAnywhereLoadsAsItsWholeEntriesDo(int tag, boolean sized) throws IOException {
    Hprof file = new Hprof(4);
    int start = file.toBytes().length + 9;
    List<Integer> ends = new ArrayList<>();
    for (Consumer<Hprof> entry : ENTRIES) {
      entry.accept(file);
      ends.add(start + file.pendingBytes());
    }
    byte[] bytes = file.record(tag, sized ? file.pendingBytes() : 0).toBytes();

    for (int whole = 2; whole < ENTRIES.size(); whole++) {
      Hprof shorter = new Hprof(4);
      ENTRIES.subList(0, whole).forEach(entry -> entry.accept(shorter));
      String expected = LoadedGraph.of(shorter.finish(), DEFAULTS).graph();
      for (int length = ends.get(whole - 1); length < ends.get(whole); length += 2) {
        byte[] cut = Arrays.copyOf(bytes, length);
        LoadedGraph loaded = LoadedGraph.of(cut, PARTIAL);

        assertThat(loaded.graph()).as("cut at %d", length).isEqualTo(expected);
        assertThat(loaded.warnings().get(0))
            .startsWith("the file is cut short")
            .endsWith("before offset " + ends.get(whole - 1));
        assertThat(LoadedGraph.refusal(cut, DEFAULTS)).contains("cut short").endsWith(OFFER);
      }
    }
  }

  @Test
  void instancesWhoseClassesWereNeverWrittenAreLeftOut() throws IOException {
    Hprof file = new Hprof(8).instance(1, 9, 3).instance(2, 8, 3).type(8, 7).bytes(3, 0).segment();
    LoadedGraph loaded = LoadedGraph.of(file.toBytes(), PARTIAL);

    assertThat(loaded.graph()).isEqualTo("[] [- - - -] roots []");
    assertThat(loaded.warnings().get(0)).endsWith("less 2 whose classes are missing");
  }

  @Test
  void theOptionIsNotOfferedWhereItCannotHelp() {
    byte[] names = Arrays.copyOf(new Hprof(8).string(1, "name").toBytes(), 50);

    for (LoadOptions options : List.of(DEFAULTS, PARTIAL)) {
      assertThat(LoadedGraph.refusal(names, options)).endsWith("before any object of heap dump 1");
    }
    assertThat(LoadedGraph.refusal("1 2\n", PARTIAL)).startsWith("--partial does not apply");
  }

  @Test
  void aWholeFileLoadsAsEverAndDamageIsStillRefused() throws IOException {
    byte[] whole = new Hprof(8).bytes(1, 0).root(1).finish();

    assertThat(LoadedGraph.of(whole, PARTIAL)).isEqualTo(LoadedGraph.of(whole, DEFAULTS));
    assertThat(LoadedGraph.refusal(new Hprof(8).bytes(1, 0).u1(0x77).finish(), PARTIAL))
        .endsWith("unknown heap dump entry type 0x77");
  }

  /** The data does not compress, so about half of the arrays lie in the first half of the file. */
  @ParameterizedTest
  @CsvSource({"gzip,20", "gzip,3000", "zstd,3000"})
  void compressedDataIsReadUpToItsCut(String compression, int arrays) throws IOException {
    Hprof file = new Hprof(8);
    Random random = new Random(1);
    for (int id = 1; id <= arrays; id++) {
      file.primitivesStart(id, Hprof.LONG, 100);
      random.longs(100).forEach(file::ids);
    }
    byte[] plain = file.finish();
    byte[] whole = compression.equals("gzip") ? Gzip.gzip(plain) : Zstd.compress(plain);
    byte[] cut = Arrays.copyOf(whole, whole.length / 2);

    assertThat(LoadedGraph.of(cut, PARTIAL).sizes()).hasSizeBetween(arrays * 2 / 5, arrays / 2);
    assertThat(LoadedGraph.refusal(cut, DEFAULTS)).contains("cut short").endsWith(OFFER);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 8})
  void aCutInTheChecksumIsStillACut(int missing) throws IOException {
    byte[] whole = Gzip.gzip(new Hprof(8).bytes(1, 0).root(1).finish());
    byte[] cut = Arrays.copyOf(whole, whole.length - missing);

    assertThat(LoadedGraph.refusal(cut, DEFAULTS)).contains("cut short").endsWith(OFFER);
    assertThat(LoadedGraph.of(cut, PARTIAL).graph()).isEqualTo("[] roots [0]");
  }
}
