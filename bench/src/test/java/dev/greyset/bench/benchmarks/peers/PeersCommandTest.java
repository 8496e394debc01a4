package dev.greyset.bench.benchmarks.peers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assumptions.assumeThat;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.greyset.bench.cli.TempDirectory;
import dev.greyset.heapsim.Generators;
import dev.greyset.heapsim.Heap;
import dev.greyset.heapsim.HeapImage;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class PeersCommandTest {
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  @TempDir Path cache;

  private int run(String arguments) {
    Stream<String> quick =
        Stream.of(
            "--java",
            Jdk.current().home().toString(),
            "--cache",
            cache.toString(),
            "--warmup=1",
            "--repeat=2");
    return new CommandLine(new PeersCommand())
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setOut(new PrintWriter(out, true))
        .setErr(new PrintWriter(err, true))
        .execute(Stream.concat(quick, Stream.of(arguments.split(" "))).toArray(String[]::new));
  }

  @Test
  @Tag("thorough")
  void everyContenderMarksTheSameHeapOrIsSaidToBeSkipped() throws IOException {
    int status = run("app:objects=100K,garbage=0.2,layout=shuffled --threads 2 --json");
    assertThat(status).as(err.toString()).isZero();
    JsonNode report = new ObjectMapper().readTree(out.toString());
    JsonNode heap = report.at("/heaps/0");
    assertThat(heap.get("liveObjects").asLong()).isEqualTo(80_000);
    boolean hasBoehm = !report.get("skipped").findValuesAsText("name").equals(List.of("Boehm"));
    assertThat(heap.get("results").findValuesAsText("role"))
        .endsWith("peer", "peer", "floor", "floor", "greyset", "greyset")
        .hasSize(hasBoehm ? 7 : 6);
    assertThat(heap.get("results"))
        .allSatisfy(
            row -> {
              assertThat(row.get("runMillis")).hasSize(2);
              assertThat(row.get("markMillis").asDouble()).isPositive();
            });
    assertThat(heap.findValues("speedOverOneThread")).hasSize(1);
    assertThat(heap.at("/results/0/note").asText())
        .isEqualTo("100.0% of the size; 0 breaks in order");
    assertThat(heap.at("/results/1/note").asText())
        .startsWith("100.0% of the size")
        .doesNotContain("only");
  }

  @Test
  @Tag("thorough")
  void boehmAndItsPresetBothOverflowOnARandomGraph() throws IOException {
    assumeTrue(Jdk.current().feature() <= 21);
    try (TempDirectory scratch = new TempDirectory()) {
      BoehmPeer.build(scratch, 2);
    } catch (IOException noLibgc) {
      abort(noLibgc.getMessage());
    }
    assertThat(run("random:objects=100K --overflows --threads 2 --json")).as("%s", err).isZero();
    JsonNode row = new ObjectMapper().readTree(out.toString()).at("/overflows/0");
    assertThat(row.get("boehmEntries").asLong()).isGreaterThan(4096);
    assertThat(row.get("presetBoehmEntries").asLong()).isGreaterThan(4096);
    assertThat(row.get("g1Restarts").asLong()).isZero();
    assertThat(row.get("presetG1Restarts").asLong()).isZero();
  }

  @Test
  @Tag("thorough")
  void launchesGiveIntervals() throws IOException {
    assertThat(run("list:objects=100 --only greyset --threads 2 --launches 2 --json")).isZero();
    JsonNode row = new ObjectMapper().readTree(out.toString()).at("/heaps/0/results/0");
    assertThat(row.get("runMillis")).hasSize(4);
    assertThat(row.get("speedOverOneThread").asDouble())
        .isBetween(
            row.get("speedOverOneThreadLow").asDouble(),
            row.get("speedOverOneThreadHigh").asDouble());
  }

  /** The graph needs several doublings, more than the warm-up and the measured runs would give. */
  @Test
  void boehmGrowsItsMarkStackBeforeItIsReady() throws IOException {
    assertThat(run("random:objects=150K --only boehm --threads 1 --json")).isZero();
    JsonNode report = new ObjectMapper().readTree(out.toString());
    assumeThat(report.get("skipped")).isEmpty();
    assertThat(report.at("/heaps/0/results/0/note").asText())
        .containsPattern("mark stack grown to \\d{5,} entries")
        .doesNotContain("repeated");
  }

  @Test
  void usesACachedHeapAndGoesOnPastABadOne() throws IOException {
    try (Heap heap = Generators.generate("list:objects=1234")) {
      HeapImage.write(heap, cache.resolve("javac.greyset"));
    }
    assertThat(run("tree:objects=0 javac --only greyset --threads 1")).isEqualTo(2);
    assertThat(err.toString()).contains("skipping tree:objects=0", "objects must be from 1");
    assertThat(out.toString()).contains("javac: 1,234 objects", "Greyset, JDK");
  }

  @Test
  @Tag("stress")
  void makesRealHeapsOfOverAMillionObjects() throws IOException {
    assertThat(run("xslt jackson --only parallel --json")).as(err.toString()).isZero();
    assertThat(new ObjectMapper().readTree(out.toString()).get("heaps"))
        .hasSize(2)
        .allSatisfy(
            heap -> {
              assertThat(heap.get("liveObjects").asLong()).isGreaterThan(1_000_000);
              assertThat(heap.at("/results/0/note").asText()).contains("classes in headers");
            });
  }
}
