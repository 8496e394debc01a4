package dev.greyset.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MarkTest {
  private static final String COMB = "comb:objects=20K,garbage=25%";
  private static final String OVERFLOWING = COMB + " --deque abp --stack-memory 1K --loop plain";

  @TempDir Path directory;

  @Test
  void jsonHasExactCountsAndTheMedianTime() throws IOException {
    Invocation mark = Invocation.of("mark --threads 3 --warmup 2 --repeat 3 --verify --json", COMB);
    JsonNode json = mark.exits(0).json();
    assertThat(mark.err()).isEmpty();
    assertThat(json.fieldNames())
        .toIterable()
        .contains("peakStackBytes", "peakOverflowBytes", "overflows", "steals");
    assertThat(values(json, "formatVersion objects references roots marked completed verified"))
        .isEqualTo("1 20000 19998 1 15000 true true");
    assertThat(values(json, "threads loop deque overflow warmup repeat simulated"))
        .isEqualTo("3 tuned dynamic rescan 2 3 false");
    double[] times =
        json.get("runs").findValues("markMillis").stream()
            .mapToDouble(JsonNode::asDouble)
            .sorted()
            .toArray();
    assertThat(json.get("markMillis").asDouble()).isPositive().isEqualTo(times[1]);
    assertThat(json.get("cycleMillis").asDouble()).isGreaterThan(times[1]);
    assertThat(json.get("runs").findValues("cycleMillis"))
        .hasSize(3)
        .contains(json.get("cycleMillis"));
    assertThat(json.get("perWorker")).hasSize(3);
    assertThat(
            json.get("perWorker").findValues("scanned").stream().mapToLong(JsonNode::asLong).sum())
        .isEqualTo(json.get("scanned").asLong());
  }

  @Test
  void verifiedIsLeftOutUnlessItWasChecked() throws IOException {
    JsonNode json = Invocation.of("mark --threads 4 --warmup 0 --exactly-once --json", COMB).json();
    assertThat(json.has("verified")).isFalse();
    assertThat(values(json, "exactlyOnce scanned")).isEqualTo("true 15000");
  }

  @Test
  void theTableStatesCountsRunsAndWorkers() {
    assertThat(Invocation.of("mark --threads 2 --warmup 1 --verify", COMB).exits(0).out())
        .containsPattern("marked +15,000")
        .containsPattern("verified +yes")
        .containsPattern("median of 5 .* after 1 warm-up run")
        .containsPattern("worker +scanned .*\\R0 .*\\R1 ");
  }

  @Test
  void givingUpIsStatusOneAndNeverVerified() throws IOException {
    Invocation mark =
        Invocation.of(
            "mark " + OVERFLOWING + " --threads 1 --warmup 0 --overflow fail --verify --json");
    assertThat(values(mark.exits(1).json(), "completed verified overflows"))
        .isEqualTo("false false 1");
    assertThat(mark.json().get("marked").asLong()).isLessThan(15_000);
    assertThat(mark.err()).contains("incomplete").hasLineCount(1);
  }

  @Test
  void aPolicyThatCopesReportsItsMemory() throws IOException {
    JsonNode json =
        Invocation.of("mark " + OVERFLOWING + " --threads 1 --warmup 0 --json").exits(0).json();
    assertThat(values(json, "overflow marked peakStackBytes"))
        .isEqualTo("private-stack 15000 1024");
    assertThat(json.get("peakOverflowBytes").asLong()).isPositive();
  }

  @Test
  void rootsComeFromIdsOrFromAFile() throws IOException {
    Path edges = Files.writeString(directory.resolve("edges.txt"), "1 2\n2 3\n16 17\n17 3\n20 1\n");
    Path roots = Files.writeString(directory.resolve("roots.txt"), "20\n");
    String mark = "mark --warmup 0 --verify --json";
    assertThat(values(Invocation.of(mark, edges).json(), "objects roots marked"))
        .isEqualTo("6 1 3");
    assertThat(values(Invocation.of(mark, edges, "--roots", "0x10,2").json(), "roots marked"))
        .isEqualTo("2 4");
    assertThat(values(Invocation.of(mark, edges, "--roots", roots).json(), "roots marked"))
        .isEqualTo("1 4");
    Invocation dangling = Invocation.of(mark, edges, "--roots", "3,99").exits(0);
    assertThat(dangling.err().lines()).filteredOn(line -> line.startsWith("warning: ")).hasSize(1);
    for (String ids : List.of("@16,@2", "@16 @2", "16; 2")) {
      assertThat(values(Invocation.of(mark, edges, "--roots", ids).json(), "roots marked"))
          .isEqualTo("2 4");
    }
  }

  @Test
  void optionsForTextReachTheReaderAndTheHeapsName() throws IOException {
    Path table = Files.writeString(directory.resolve("table"), "9 9\n0,1,2\n0,5,6\n1,7,6\n");
    String options = "--skip-lines 1 --header yes --columns 2,3 --direction undirected";
    Invocation mark = Invocation.of("mark --warmup 0 --json " + options, table);
    assertThat(values(mark.json(), "objects references marked")).isEqualTo("3 4 3");
    assertThat(mark.err()).startsWith("note: " + table + ": read as an edge list").hasLineCount(1);
    assertThat(Invocation.of("compare --dry-run " + options, table, "--out", directory).out())
        .contains(table + " " + options);
    Invocation.of("mark --columns 0,1", table).isRefused("numbers from 1");
  }

  @Test
  void aSimulationRepeatsExactlyAndNeverGivesATime() throws IOException {
    String simulate = "simulate random:objects=20K --workers 64 --multiprogramming 4 --verify";
    for (String line : List.of(simulate, simulate + " --json")) {
      String out = Invocation.of(line + " --seed 5").exits(0).out();
      assertThat(Invocation.of(line + " --seed 5").out()).isEqualTo(out);
      assertThat(out).contains("simulated").doesNotContain("Millis", " ms", "time");
    }
    JsonNode five = Invocation.of(simulate + " --json --seed 5").json();
    JsonNode six = Invocation.of(simulate + " --json --seed 6").json();
    assertThat(values(five, "simulated workers loop verified")).isEqualTo("true 64 plain true");
    assertThat(five.get("perWorker")).isNotEqualTo(six.get("perWorker"));
    JsonNode alone = Invocation.of("simulate random:objects=20K --workers 64 --json").json();
    assertThat(five.get("steps").asLong()).isGreaterThan(alone.get("steps").asLong());
  }

  @Test
  void inspectDescribesAHeap() throws IOException {
    JsonNode json = Invocation.of("inspect list:objects=100,garbage=25% --json").exits(0).json();
    assertThat(values(json, "objects liveObjects liveShare depth")).isEqualTo("100 75 0.75 74");
    assertThat(values(json.get("utilisation").get(1), "workers steps share")).isEqualTo("2 75 0.5");
    assertThat(values(json.get("outDegrees").get(0), "least most objects")).isEqualTo("0 0 2");
    assertThat(Invocation.of("inspect list:objects=100,garbage=25%").out())
        .containsPattern("live objects +75 \\(75.0%\\)")
        .containsPattern("256 +75 +0.4%");
  }

  @Test
  void aConvertedHeapIsTheSameHeap() throws IOException {
    Path image = directory.resolve("with space.heap");
    assertThat(Invocation.of("convert", COMB, image).exits(0).out()).contains("20,000 objects");
    ObjectNode fromImage = (ObjectNode) Invocation.of("simulate --json", image).json();
    assertThat(fromImage.put("heap", COMB))
        .isEqualTo(Invocation.of("simulate --json", COMB).json());
  }

  private static String values(JsonNode json, String keys) {
    return Stream.of(keys.split(" ", -1))
        .map(key -> json.required(key).asText())
        .collect(Collectors.joining(" "));
  }
}
