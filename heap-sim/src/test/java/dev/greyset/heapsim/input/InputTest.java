package dev.greyset.heapsim.input;

import static dev.greyset.heapsim.input.Gzip.gzip;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.github.luben.zstd.Zstd;
import dev.greyset.heapsim.Heap;
import dev.greyset.heapsim.HeapFiles;
import dev.greyset.heapsim.HeapFormatException;
import dev.greyset.heapsim.LoadOptions;
import dev.greyset.heapsim.formats.LoadedGraph;
import dev.greyset.heapsim.formats.hprof.Hprof;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class InputTest {
  private static final LoadOptions DEFAULTS = LoadOptions.defaults();
  private static final byte[] DUMP = new Hprof(8).array(1, 0, 2).bytes(2, 200_000).root(1).finish();
  private static final byte[] FIRST = Arrays.copyOf(DUMP, 50);
  private static final byte[] REST = Arrays.copyOfRange(DUMP, 50, DUMP.length);

  @TempDir Path dir;

  private static byte[] join(byte[]... parts) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    Arrays.stream(parts).forEach(all::writeBytes);
    return all.toByteArray();
  }

  private byte[] contentOf(byte[] stored) throws IOException {
    try (Input in = Input.open(Files.write(dir.resolve("in"), stored), DEFAULTS.progress())) {
      return in.readAllBytes();
    }
  }

  @Test
  void compressionIsRecognisedByContent() throws IOException {
    byte[] skippableFrame = {0x50, 0x2A, 0x4D, 0x18, 1, 0, 0, 0, 9};
    for (byte[] stored :
        List.of(
            DUMP,
            join(gzip(FIRST), gzip(new byte[0]), gzip(REST), new byte[512]),
            join(skippableFrame, Zstd.compress(FIRST), Zstd.compress(REST)),
            Zstd.compress(gzip(DUMP)))) {
      assertThat(contentOf(stored)).isEqualTo(DUMP);
    }
  }

  @Test
  void aGzipHeaderMayHaveEveryOptionalField() throws IOException {
    byte[] plain = gzip(DUMP);
    plain[3] = 2 | 4 | 8 | 16;
    byte[] fields = {2, 0, 0, 7, 'n', 0, 'c', 0, 1, 1};

    assertThat(
            contentOf(
                join(
                    Arrays.copyOf(plain, 10), fields, Arrays.copyOfRange(plain, 10, plain.length))))
        .isEqualTo(DUMP);
  }

  @Test
  void gzipMembersMayArriveAByteAtATime() throws IOException {
    InputStream slow =
        new ByteArrayInputStream(join(gzip(FIRST), gzip(REST))) {
          @Override
          public synchronized int read(byte[] into, int from, int count) {
            return super.read(into, from, 1);
          }

          @Override
          public synchronized int available() {
            return 0;
          }
        };

    try (InputStream in = new GzipMembers(slow)) {
      assertThat(in.readAllBytes()).isEqualTo(DUMP);
    }
  }

  @Test
  void aLaterMemberOrFrameThatIsCutShortIsNeverTakenForTheEnd() throws IOException {
    for (byte[] member : List.of(gzip(FIRST), Zstd.compress(FIRST))) {
      for (int length = 1; length < member.length; length++) {
        byte[] stored = join(member, Arrays.copyOf(member, length));
        assertThatThrownBy(() -> contentOf(stored), "%d bytes of %d", length, member.length)
            .isInstanceOf(HeapFormatException.class)
            .hasMessageContaining("cut short");
      }
    }
  }

  @Test
  void aWrongChecksumOrTrailingRubbishIsRefused() throws IOException {
    byte[] wrong = gzip(DUMP);
    wrong[wrong.length - 6] ^= 1;

    assertThat(LoadedGraph.refusal(wrong, DEFAULTS)).contains("wrong checksum");
    assertThat(LoadedGraph.refusal(join(gzip(DUMP), FIRST), DEFAULTS)).contains("damaged");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aPipeIsReadAndItsLengthIsUnknown() throws Exception {
    Path pipe = dir.resolve("pipe");
    assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor()).isZero();
    for (byte[] stored : List.of(DUMP, join(gzip(FIRST), gzip(REST)), Zstd.compress(DUMP))) {
      FutureTask<Path> writer = new FutureTask<>(() -> Files.write(pipe, stored));
      new Thread(writer).start();

      assertThat(lastProgress(pipe)).isEqualTo(stored.length + " of -1");
      writer.get();
    }
  }

  @Test
  void progressCountsStoredBytes() throws IOException {
    Path file = Files.write(dir.resolve("dump"), gzip(DUMP));

    assertThat(lastProgress(file)).isEqualTo(Files.size(file) + " of " + Files.size(file));
  }

  private static String lastProgress(Path file) throws IOException {
    List<String> heard = new ArrayList<>();
    try (Heap heap =
        HeapFiles.load(
            file, DEFAULTS.withProgress((read, all) -> heard.add(read + " of " + all)))) {
      assertThat(heap.referenceCount()).isEqualTo(1);
    }
    return heard.get(heard.size() - 1);
  }

  @Test
  void whatIsNoHeapFileGetsOneLine() throws IOException {
    Path missing = dir.resolve("missing");
    assertThatThrownBy(() -> HeapFiles.load(missing, DEFAULTS))
        .hasMessage(missing + ": no such file");
    assertThatThrownBy(() -> HeapFiles.load(dir, DEFAULTS)).hasMessage(dir + ": is a directory");
    assertThat(LoadedGraph.refusal(new byte[0], DEFAULTS)).isEqualTo("the file is empty");
    assertThat(LoadedGraph.refusal(new byte[] {0x7F, 'E', 'L', 'F', 2, 1, 1, 0, 0}, DEFAULTS))
        .startsWith("not a heap file");
    assertThat(LoadedGraph.refusal(gzip(gzip(gzip(gzip(DUMP)))), DEFAULTS))
        .isEqualTo("compressed more than 3 times over");
  }
}
