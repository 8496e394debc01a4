package dev.greyset.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.greyset.bench.results.ResultsFile;
import dev.greyset.bench.results.Row;
import dev.greyset.bench.results.Study;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The files beside this test were written by commit 1993f52. */
class ReleasedFormatsTest {
  /** Times, and what the tuned loop chooses to send through its deque. */
  private static final String VARYING =
      ".*(Millis|[sS]teps|utilisation)|mark.*(pushes|pops|peakDepth)";

  @TempDir Path directory;

  private static Path released(String name) throws Exception {
    return Path.of(ReleasedFormatsTest.class.getResource("released/" + name).toURI());
  }

  @Test
  void resultsOpenWholeAndGetNoVerdicts() throws Exception {
    Invocation.of("report --out", directory, released("results.jsonl")).exits(0);
    List<String> before = Files.readAllLines(released("results.csv"));
    assertThat(Files.readAllLines(directory.resolve("results.csv")))
        .zipSatisfy(before, (line, old) -> assertThat(line).startsWith(old + ","));
    assertThat(Invocation.comparisons(directory)).isEmpty();
  }

  @Test
  void stepsOfAnotherCostModelAreKeptButNotReused() throws Exception {
    Files.copy(released("results.jsonl"), directory.resolve(ResultsFile.NAME));
    String line =
        "compare comb:objects=2K --deque abp --stack-memory 1K --workers 2 --repeat 2 --simulate --out";
    assertThat(Invocation.of(line, directory).exits(0).err()).doesNotContain("resuming");
    assertThat(Study.of(Invocation.rows(directory), note -> {}))
        .filteredOn(Study::simulated)
        .extracting(study -> study.rows().get(0).costModel())
        .containsExactly(1, Row.COST_MODEL);
  }

  @ParameterizedTest
  @CsvSource({
    "mark, --threads 1 --warmup 0 --repeat 1 --verify",
    "simulate, --workers 1 --verify",
    "inspect, --weak follow"
  })
  void aCommandsJsonKeepsItsKeysAndItsCounts(String command, String options) throws Exception {
    JsonNode now = Invocation.of(command + " comb:objects=2K --json " + options).exits(0).json();
    assertKept(new ObjectMapper().readTree(released(command + ".json").toFile()), now, command);
  }

  private static void assertKept(JsonNode old, JsonNode now, String path) {
    assertThat(now.getNodeType()).as(path).isEqualTo(old.getNodeType());
    if (old.isObject()) {
      old.properties()
          .forEach(
              key -> assertKept(key.getValue(), now.path(key.getKey()), path + "." + key.getKey()));
    } else if (old.isArray()) {
      IntStream.range(0, old.size()).forEach(i -> assertKept(old.get(i), now.path(i), path));
    } else if (!path.matches(VARYING)) {
      assertThat(now).as(path).isEqualTo(old);
    }
  }
}
