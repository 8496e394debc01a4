package dev.greyset.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.greyset.bench.results.ResultsFile;
import dev.greyset.bench.results.Row;
import dev.greyset.bench.results.Run;
import dev.greyset.bench.results.Status;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PluginTest {
  private static final String SMALL =
      " comb:objects=5K --deque borrowed --stack-memory 256 --loop plain";
  private static final String RUNS = SMALL + " --threads 1 --warmup 0 --repeat 3";

  @TempDir Path directory;

  @BeforeEach
  void install() throws IOException {
    Plugins.install(directory);
  }

  @Test
  void simulateRunsAKindAndAPolicyFromTheClassPath() throws Exception {
    String line = "simulate" + SMALL + " --workers 2 --overflow spill --verify --json";
    Invocation simulate = Invocation.forked(directory, line).exits(0);
    assertThat(simulate.err()).isEmpty();
    assertThat(simulate.json().get("verified").asBoolean()).isTrue();
    assertThat(simulate.json().get("overflows").asLong()).isPositive();
  }

  @Test
  void oneWrongRepeatFailsMark() throws Exception {
    Invocation mark =
        Invocation.forked(directory, "mark" + RUNS + " --overflow lossyonce --verify --json");
    JsonNode json = mark.exits(1).json();
    assertThat(json.get("completed").asBoolean()).isTrue();
    assertThat(json.get("verified").asBoolean()).isFalse();
    assertThat(json.get("marked").asLong()).isLessThan(5000);
    assertThat(mark.err()).contains("reachable but not marked").hasLineCount(1);
  }

  @Test
  @Tag("thorough")
  void compareRunsPluginsAndKeepsTheirFaultsAsRows() throws Exception {
    String line = "compare" + RUNS + " --launches 1 --overflow spill,lossyonce,broken --out";
    Invocation compare = Invocation.forked(directory, line, directory).exits(1);
    Map<String, Row> rows = new HashMap<>();
    rows().forEach(row -> rows.put(row.configuration().overflow(), row));
    assertThat(rows.get("spill").runs())
        .hasSize(3)
        .allMatch(run -> run.succeeded() && run.overflows() > 0);
    assertThat(rows.get("lossyonce").runs())
        .extracting(Run::verified)
        .containsExactly(true, false, true);
    assertThat(rows.get("broken").status()).isEqualTo(Status.FAILED);
    assertThat(rows.get("broken").message()).contains("no room at the inn");
    assertThat(compare.err()).contains("2 of 3 configurations failed");
    assertThat(directory.resolve("report.html")).isNotEmptyFile();
  }

  @Test
  @Tag("thorough")
  void aRunThatHangsIsARowAndIsRepeatedOnlyOnRequest() throws Exception {
    String line = "compare" + RUNS + " --launches 1 --overflow stuck --timeout 1 --out";
    assertThat(Invocation.forked(directory, line, directory).exits(1).out()).contains("timed out");
    Invocation.forked(directory, line, directory).exits(1);
    assertThat(rows()).extracting(Row::status).containsExactly(Status.TIMED_OUT);
    Invocation.forked(directory, line, directory, "--retry").exits(1);
    assertThat(rows()).hasSize(2);
  }

  /**
   * The second shard has the plug-in's row alone, so the baseline's fault has no row to show it.
   */
  @Test
  @Tag("thorough")
  void aBaselineThatFailsLeavesAWarningAndARowToRetry() throws Exception {
    String line = "compare" + RUNS + " --launches 1 --overflow broken,spill --shard 2/2 --out";
    assertThat(Invocation.forked(directory, line, directory).exits(0).err())
        .containsPattern("warning: no ratios to .*no room at the inn");
    assertThat(Invocation.comparisons(directory).get(0))
        .containsEntry("ratio", "")
        .containsEntry("verdict", "unresolved");
    Invocation.forked(directory, line, directory, "--retry").exits(0);
    assertThat(rows()).hasSize(2);
  }

  private List<Row> rows() throws IOException {
    return ResultsFile.read(directory.resolve(ResultsFile.NAME), warning -> {});
  }
}
