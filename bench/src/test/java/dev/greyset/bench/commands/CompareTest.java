package dev.greyset.bench.commands;

import static dev.greyset.bench.Invocation.rows;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.greyset.bench.Invocation;
import dev.greyset.bench.cli.Lists;
import dev.greyset.bench.measure.Runner;
import dev.greyset.bench.results.ResultsFile;
import dev.greyset.bench.results.Row;
import dev.greyset.bench.results.Run;
import dev.greyset.bench.results.Status;
import dev.greyset.bench.sweep.Budgets;
import dev.greyset.deques.DequeKind;
import dev.greyset.deques.DequeKinds;
import dev.greyset.heapsim.Generators;
import dev.greyset.heapsim.Heap;
import dev.greyset.marker.Loop;
import dev.greyset.marker.MarkerOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CompareTest {
  private static final String TWO_KINDS =
      "compare comb:objects=5K --deque abp,dynamic:node=8,group=1 --stack-memory 2K --threads 2"
          + " --warmup 1 --repeat 3 --launches 1 --out";

  @TempDir Path directory;

  @Test
  void anInterruptedSweepResumesWhereItStopped() throws IOException {
    Invocation first = Invocation.of(TWO_KINDS, directory).exits(0);
    assertThat(first.out()).contains("abp", "dynamic:node=8,group=1", "3/3");
    assertThat(first.err()).containsPattern("\\[1/2, .* left]").contains("[2/2]");
    assertThat(rows(directory))
        .hasSize(2)
        .allSatisfy(
            row -> {
              assertThat(row.runs())
                  .hasSize(3)
                  .allMatch(run -> run.succeeded() && run.peakStackBytes() <= 2048);
              assertThat(row.workers()).hasSize(2).anyMatch(worker -> !worker.depths().isEmpty());
            });
    assertThat(directory.resolve("results.csv")).content().hasLineCount(3);
    assertThat(directory.resolve("report.html")).isNotEmptyFile();

    Path file = directory.resolve(ResultsFile.NAME);
    List<String> lines = Files.readAllLines(file);
    Files.writeString(file, lines.get(0) + "\n" + lines.get(1).substring(0, 99));
    assertThat(Invocation.of(TWO_KINDS, directory).exits(0).err())
        .contains("resuming: 1 of 2", "[1/1]");
    assertThat(Files.readAllLines(file)).hasSize(2).startsWith(lines.get(0));
    assertThat(Invocation.of(TWO_KINDS, directory).exits(0).err()).contains("resuming: 2 of 2");
  }

  @Test
  void aChangedFileIsMeasuredAgainAndARefusalIsARow() throws IOException {
    Path edges = directory.resolve("edges.txt");
    String line = "compare --simulate --workers 2 --deque dynamic --stack-memory 64 --out";
    for (String graph : List.of("1 2\n2 3\n", "1 2\n1 3\n")) {
      Files.writeString(edges, graph);
      assertThat(Invocation.of(line, directory, edges).exits(2).err()).contains("was refused");
    }
    assertThat(rows(directory))
        .extracting(Row::status)
        .containsExactly(Status.REFUSED, Status.REFUSED);
  }

  @Test
  void simulatedRepeatsAreTheSimulationsOfSuccessiveSeeds() throws IOException {
    String options =
        " random:objects=5K --workers 8 --multiprogramming 3 --deque abp --stack-memory 8K";
    Invocation.of("compare --simulate --seed 4 --repeat 2" + options + " --out", directory)
        .exits(0);
    List<Run> runs = rows(directory).get(0).runs();
    for (int i = 0; i < 2; i++) {
      JsonNode alone = Invocation.of("simulate --json" + options + " --seed", 4 + i).json();
      assertThat(runs.get(i).elapsed()).isEqualTo(alone.get("steps").asLong());
      assertThat(runs.get(i).overflows()).isEqualTo(alone.get("overflows").asLong());
    }
  }

  @Test
  void shardsPartitionTheDefaultStudy() {
    Path out = directory.resolve("unused");
    Function<String, List<String>> listed =
        shard ->
            Invocation.of(
                    "compare random:objects=20K --threads 2 --dry-run --out", out, "--shard", shard)
                .exits(0)
                .out()
                .lines()
                .skip(1)
                .map(line -> line.replaceAll(" +", " "))
                .toList();
    List<String> whole = listed.apply("1/1");
    assertThat(whole).doesNotHaveDuplicates().hasSize(5 * DequeKinds.all().size() + 5 + 8);
    assertThat(Stream.of("1/3", "2/3", "3/3").map(listed).flatMap(List::stream))
        .containsExactlyInAnyOrderElementsOf(whole);
    assertThat(out).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 8})
  void automaticBudgetsRangeFromOverflowingToNot(int workers) {
    try (Heap heap = Generators.generate("random:objects=30K")) {
      List<Long> ladder = Budgets.of(heap, workers).ladder();
      assertThat(ladder).isSorted().hasSize(5);
      for (DequeKind kind : DequeKinds.all()) {
        MarkerOptions options =
            MarkerOptions.defaults()
                .withDeque(kind.name())
                .withOverflow("fail")
                .withLoop(Loop.PLAIN)
                .withThreads(workers)
                .withSimulation(1);
        for (int rung : new int[] {0, 4}) {
          try (Runner runner = new Runner(heap, options.withStackMemory(ladder.get(rung)), null)) {
            assertThat(runner.mark().completed()).as(kind.name()).isEqualTo(rung == 4);
          }
        }
      }
    }
  }

  @Test
  void commasSeparateKindsButNotTheirOptions() {
    assertThat(Lists.kinds(List.of("abp,dynamic:node=8,base=75%,dynamic:node=2,lace", "x")))
        .containsExactly("abp", "dynamic:node=8,base=75%", "dynamic:node=2", "lace", "x");
  }
}
