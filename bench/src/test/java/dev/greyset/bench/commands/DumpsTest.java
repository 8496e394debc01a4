package dev.greyset.bench.commands;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.greyset.bench.Invocation;
import dev.greyset.bench.results.Row;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the commands say about HPROF dumps. */
class DumpsTest {
  private static final String MARK = "mark --json --threads 1 --warmup 0 --repeat 1";

  @TempDir Path dir;

  /** Ten arrays of 12 bytes, 24 apart as with compact headers, the first few of which are roots. */
  private Path dump(int roots, boolean ended) throws IOException {
    ByteBuffer file = ByteBuffer.allocate(1024).put("JAVA PROFILE 1.0.2\0".getBytes(US_ASCII));
    file.putInt(8).putLong(0).put((byte) 0x1C).putInt(0).putInt(10 * 30 + roots * 9);
    for (int i = 1; i <= 10; i++) {
      file.put((byte) 0x23).putLong(24L * i).putInt(0).putInt(12).put((byte) 8).put(new byte[12]);
      if (i <= roots) {
        file.put((byte) 0xFF).putLong(24L * i);
      }
    }
    if (ended) {
      file.put((byte) 0x2C).putLong(0);
    }
    byte[] bytes = new byte[file.flip().remaining()];
    file.get(bytes);
    return Files.write(dir.resolve("app.hprof"), bytes);
  }

  @Test
  void inspectNamesTheLayoutOfADumpOnly() throws IOException {
    JsonNode json = Invocation.of("inspect --json", dump(10, true)).exits(0).json();

    assertThat(json.get("layout").asText()).startsWith("compact headers: 8-byte headers");
    assertThat(json.get("jvmBytes").asLong()).isEqualTo(240);
    assertThat(Invocation.of("inspect", dump(10, true)).out()).containsPattern("layout +compact");
    assertThat(Invocation.of("inspect list:objects=5").exits(0).out()).doesNotContain("layout");
  }

  @Test
  void aMostlyUnreachableDumpIsExplainedAndTheOfferWorks() throws IOException {
    Path dump = dump(1, true);
    for (String command : new String[] {MARK, "inspect", "simulate"}) {
      assertThat(Invocation.of(command, dump).exits(0).err())
          .contains("90.0% of the objects are unreachable", "ClassValue", "--root-unreferenced");
    }
    Invocation rooted = Invocation.of(MARK + " --root-unreferenced", dump).exits(0);

    assertThat(rooted.json().get("marked").asLong()).isEqualTo(10);
    assertThat(rooted.err()).isEmpty();
    assertThat(Invocation.of(MARK + " --roots 24", dump).exits(0).err()).isEmpty();
    assertThat(Invocation.of(MARK, dump(8, true)).exits(0).err()).isEmpty();
  }

  @Test
  void aCutDumpIsRefusedWithTheOptionThatLoadsIt() throws IOException {
    Invocation.of(MARK, dump(10, false)).isRefused("--partial");
    Invocation partial = Invocation.of(MARK + " --partial", dump(10, false)).exits(0);

    assertThat(partial.json().get("marked").asLong()).isEqualTo(10);
    assertThat(partial.err()).startsWith("warning: ").contains("cut short");
  }

  @Test
  @Tag("thorough")
  void theOptionsReachTheMeasuringJvmsAndNameTheHeap() throws IOException {
    Path out = dir.resolve("out");
    String compare =
        "compare --partial --root-unreferenced --deque dynamic --stack-memory 8K --simulate --workers 2";
    Invocation.of(compare + " --out", out, dump(1, false)).exits(0);

    assertThat(Invocation.rows(out))
        .isNotEmpty()
        .map(Row::configuration)
        .allSatisfy(
            run -> {
              assertThat(run.heap().name()).endsWith(" --root-unreferenced --partial");
              assertThat(run.heap().roots()).isEqualTo(10);
            });
  }
}
