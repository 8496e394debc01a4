package dev.greyset.bench.commands;

import static dev.greyset.bench.Invocation.comparisons;
import static dev.greyset.bench.Invocation.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.JsonNode;
import dev.greyset.bench.Invocation;
import dev.greyset.bench.cli.Lists;
import dev.greyset.bench.measure.Runner;
import dev.greyset.bench.results.Pairing;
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
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CompareTest {
  private static final String RIVAL = "dynamic:node=8,group=1";
  private static final String TWO_KINDS =
      "compare comb:objects=5K --deque abp,"
          + RIVAL
          + " --stack-memory 2K --threads 2 --warmup 1 --repeat 3";
  private static final String SIMULATED =
      "compare random:objects=5K --simulate --workers 8 --stack-memory 8K,1M --repeat 3";

  @TempDir Path directory;

  @Test
  @Tag("thorough")
  void aRowThatIsMissingIsMeasuredAgainstAFreshBaseline() throws IOException {
    String line = TWO_KINDS + " --launches 2 --out";
    Invocation first = Invocation.of(line, directory).exits(0);
    assertThat(first.out()).contains("abp", RIVAL);
    assertThat(first.err()).containsPattern("\\[launch 1, about .* left]").contains("[2/2]");
    assertThat(rows(directory))
        .hasSize(2)
        .allSatisfy(
            row -> {
              assertThat(row.runs())
                  .hasSize(6)
                  .allMatch(run -> run.succeeded() && run.peakStackBytes() <= 2048);
              assertThat(row.workers()).hasSize(2).anyMatch(worker -> !worker.depths().isEmpty());
              // The control's partner is another JVM.
              assertThat(row.pairing().baseline().elapsed())
                  .isNotEqualTo(row.runs().stream().map(Run::elapsed).toList());
            });
    assertThat(directory.resolve("results.csv")).content().hasLineCount(3);
    assertThat(directory.resolve("report.html")).isNotEmptyFile();
    assertThat(directory.resolve("unfinished.jsonl")).doesNotExist();

    Path file = directory.resolve(ResultsFile.NAME);
    List<String> lines = Files.readAllLines(file);
    Files.writeString(file, lines.get(0) + "\n" + lines.get(1).substring(0, 99));
    assertThat(Invocation.of(line, directory).exits(0).err()).contains("resuming: 1 of 2", "[1/1]");
    assertThat(Files.readAllLines(file)).hasSize(2).startsWith(lines.get(0));
    assertThat(Invocation.of(line, directory).exits(0).err()).contains("resuming: 2 of 2");
    assertThat(comparisons(directory))
        .allMatch(
            row -> Double.parseDouble(row.get("ratioLow")) < Double.parseDouble(row.get("ratio")))
        .extracting("deque", "baseline", "control", "samples", "stop")
        .containsExactly(
            tuple("abp", "abp", "true", "2", "fixed"), tuple(RIVAL, "abp", "false", "2", "fixed"));
  }

  /** With room for no more than a pair, each kind has a baseline JVM of its own. */
  @Test
  @Tag("thorough")
  void launchesSurviveAnInterruptionAndGroupsEachHaveTheBaseline() throws IOException {
    Invocation.of(TWO_KINDS + " --launches 1 --memory 1M --out", directory).exits(0);
    List<Row> first = rows(directory);
    assertThat(first.get(0).pairing().baseline()).isNotEqualTo(first.get(1).pairing().baseline());

    Files.move(directory.resolve(ResultsFile.NAME), directory.resolve("unfinished.jsonl"));
    Invocation.of(TWO_KINDS + " --time-limit 1 --out", directory).exits(0);
    assertThat(rows(directory))
        .zipSatisfy(
            first,
            (row, begun) -> {
              assertThat(row.runs())
                  .hasSizeGreaterThan(3)
                  .startsWith(begun.runs().toArray(Run[]::new));
              assertThat(row.pairing().stop()).isEqualTo(Pairing.Stop.TIME_LIMIT);
            });
  }

  @Test
  @Tag("thorough")
  void mergedShardsGiveTheComparisonsOfTheWhole() throws IOException {
    String line = SIMULATED + " --deque linked-locking --baseline lace --out";
    Invocation.of(line, directory).exits(0);
    Invocation.of(line, directory.resolve("1"), "--shard", "1/2").exits(0);
    Invocation.of(line, directory.resolve("2"), "--shard", "2/2").exits(0);
    Invocation.of(
            "report --out",
            directory.resolve("merged"),
            directory.resolve("2"),
            directory.resolve("1"))
        .exits(0);
    assertThat(comparisons(directory.resolve("merged"))).isEqualTo(comparisons(directory));
    assertThat(comparisons(directory))
        .filteredOn(row -> row.get("stackBytes").equals("1048576"))
        .extracting("deque", "baseline", "simulated", "verdict")
        .containsExactly(
            tuple("lace", "lace", "true", "same"),
            tuple("linked-locking", "lace", "true", "slower"));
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
        " random:objects=5K --workers 8 --multiprogramming 3 --deque abp --stack-memory 2K --overflow locked-list";
    Invocation.of("compare --simulate --seed 4 --repeat 2" + options + " --out", directory)
        .exits(0);
    List<Run> runs = rows(directory).get(0).runs();
    for (int i = 0; i < 2; i++) {
      JsonNode alone = Invocation.of("simulate --json" + options + " --seed", 4 + i).json();
      assertThat(runs.get(i).elapsed()).isEqualTo(alone.get("steps").asLong());
      assertThat(runs.get(i).overflows()).isEqualTo(alone.get("overflows").asLong());
      assertThat(runs.get(i).lockWaitSteps())
          .isPositive()
          .isEqualTo(alone.get("lockWaitSteps").asLong());
    }
  }

  @Test
  @Tag("thorough")
  void stealPoliciesAreComparedWithTheBaselinesFirst() throws IOException {
    String options = " random:objects=5K --workers 8 --deque abp --stack-memory 1M --steal ";
    String line = "compare --simulate --repeat 1" + options;
    Invocation.of(line + "default --out", directory).exits(0);
    Path file = directory.resolve(ResultsFile.NAME);
    Files.writeString(
        file, Files.readString(file).replace(",\"steal\":\"best-of-two\",\"preset\":null", ""));
    assertThat(file).content().doesNotContain("steal\"");

    Invocation both = Invocation.of(line + "best-of-two,random --out", directory).exits(0);

    assertThat(both.err()).contains("resuming: 1 of 2");
    assertThat(both.out()).contains("abp (control)", "abp/random");
    assertThat(comparisons(directory))
        .extracting("steal", "baselineSteal", "control")
        .containsExactly(
            tuple("best-of-two", "best-of-two", "true"), tuple("random", "best-of-two", "false"));
    JsonNode alone = Invocation.of("simulate --json" + options + "random").exits(0).json();
    assertThat(alone.get("steal").asText()).isEqualTo("random");
    assertThat(rows(directory).get(1).runs().get(0).elapsed())
        .isEqualTo(alone.get("steps").asLong())
        .isNotEqualTo(rows(directory).get(0).runs().get(0).elapsed());
    Invocation.of("least-memory --steal richest").isRefused("steal policy");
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
    int kinds = DequeKinds.all().size();
    assertThat(whole).doesNotHaveDuplicates().hasSize(2 * kinds + 1 + 4 * kinds);
    assertThat(Stream.of("1/3", "2/3", "3/3").map(listed).flatMap(List::stream))
        .containsExactlyInAnyOrderElementsOf(whole);
    assertThat(out).doesNotExist();
  }

  @Test
  @Tag("thorough")
  void theDefaultStudyAnswersAllThreeQuestionsAndResumes() throws IOException {
    String line = "compare random:objects=10K --threads 2 --launches 2 --warmup 0 --repeat 1 --out";
    Invocation.of(line, directory).exits(0);
    int kinds = DequeKinds.all().size();
    assertThat(rows(directory))
        .filteredOn(row -> row.search() != null)
        .hasSize(4 * kinds)
        .allMatch(row -> row.status() == Status.OK);
    assertThat(comparisons(directory))
        .hasSize(2 * kinds + 1)
        .allMatch(row -> !row.get("ratioLow").isEmpty())
        .filteredOn(row -> !row.get("overflowCost").isEmpty())
        .hasSize(kinds + 1);
    assertThat(Invocation.of(line, directory).exits(0).err()).doesNotContain("[1/");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 8})
  void automaticBudgetsRangeFromOverflowingToNot(int workers) {
    try (Heap heap = Generators.generate("random:objects=30K")) {
      Budgets budgets = Budgets.of(heap, workers);
      assertThat(budgets.ladder()).isSorted().hasSize(5).endsWith(budgets.roomy());
      for (DequeKind kind : DequeKinds.all()) {
        MarkerOptions options =
            MarkerOptions.defaults()
                .withDeque(kind.name())
                .withOverflow("fail")
                .withLoop(Loop.PLAIN)
                .withThreads(workers)
                .withSimulation(1);
        for (long budget : List.of(budgets.scarce(), budgets.ladder().get(0), budgets.roomy())) {
          try (Runner runner = new Runner(heap, options.withStackMemory(budget), null)) {
            assertThat(runner.mark().completed())
                .as(kind.name())
                .isEqualTo(budget == budgets.roomy());
          }
        }
      }
    }
  }

  @Test
  void aLargeHeapOverflowsOnlyAKindForEachPolicy() {
    Invocation plan =
        Invocation.of("compare list:objects=1001K --threads 2 --dry-run --out", directory);
    assertThat(plan.exits(0).out().lines().filter(line -> line.contains(" 512 B ")))
        .map(line -> line.split(" +", -1)[1] + " " + line.split(" +", -1)[2])
        .containsExactly("dynamic rescan", "abp private-stack", "abp locked-list");
  }

  @Test
  void theRoomyBudgetIsOneThatDynamicCanAddress() {
    assertThat(new Budgets(2, 100_000, 1 << 20).roomy()).isEqualTo(32 << 20);
    assertThat(new Budgets(256, 100_000, 1 << 20).roomy()).isEqualTo(64 << 20);
  }

  @Test
  void commasSeparateKindsButNotTheirOptions() {
    assertThat(Lists.kinds(List.of("abp,dynamic:node=8,base=75%,dynamic:node=2,lace", "x")))
        .containsExactly("abp", "dynamic:node=8,base=75%", "dynamic:node=2", "lace", "x");
  }
}
