package dev.greyset.bench.results;

import static dev.greyset.bench.results.RowBuilder.row;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResultsFileTest {
  private final Row first = row(b -> b.succeed(1, 0, 10).message = "naïve \"text\"\n日本");
  private final Row second = row(b -> b.stackBytes = null);
  private final List<String> warnings = new ArrayList<>();
  private Path file;

  @BeforeEach
  void placeFile(@TempDir Path directory) {
    file = directory.resolve(ResultsFile.NAME);
  }

  @Test
  void readsRowsWithoutTheOptionalKeys() throws Exception {
    Path fixture = Path.of(getClass().getResource("version-1.jsonl").toURI());
    List<Row> rows = ResultsFile.read(fixture, warnings::add);

    HeapInfo heap = new HeapInfo("app.hprof", "5eed01", 1000, 2500, 3);
    assertThat(rows.get(0))
        .isEqualTo(
            Row.measured(
                new Configuration(
                    heap, "dynamic:node=16", "rescan", 2, 65536L, 4, "plain", false, 7, 3, 1),
                RowBuilder.MACHINE,
                List.of(RowBuilder.run(true, true, 1_500_000, 11)),
                List.of(
                    new WorkerTrace(500, 1, 2, 3, 4, 40, 5, List.of(0L, 1024L), List.of(40L, 6L))),
                ""));
    assertThat(rows.get(1).status()).isEqualTo(Status.TIMED_OUT);
    assertThat(ResultsFile.parse(ResultsFile.format(rows.get(0)))).isEqualTo(rows.get(0));
    assertThat(warnings).isEmpty();
  }

  @Test
  void survivesATearAtAnyByte() throws IOException {
    int whole = (ResultsFile.format(second) + "\n").getBytes(UTF_8).length;
    byte[] both = (ResultsFile.format(second) + "\n" + ResultsFile.format(first)).getBytes(UTF_8);
    for (int length = whole + 1; length < both.length; length++) {
      Files.write(file, Arrays.copyOf(both, length));
      warnings.clear();
      assertThat(ResultsFile.read(file, warnings::add)).containsExactly(second);
      assertThat(warnings).containsExactly(file + ": line 2 was cut short and is left out");
    }
  }

  @Test
  void appendingCutsOffATornLineButKeepsAnUnterminatedRow() throws IOException {
    Files.writeString(file, ResultsFile.format(first));
    ResultsFile.append(file, second);
    Files.writeString(file, Files.readString(file) + ResultsFile.format(second).substring(0, 300));
    ResultsFile.append(file, first);

    assertThat(ResultsFile.read(file, warnings::add)).containsExactly(first, second, first);
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "version":1       | "version":2       | results version 2 needs a newer Greyset
          "version":1,      | ''                | it has no version
          "threads":2       | "threads":0       | configuration: threads must be at least 1
          "threads":2       | "threads":"2"     | configuration.threads is missing or has a value
          "threads":2,      | ''                | configuration.threads is missing
          "deque":"abp"     | "deque":null      | deque must not be null
          "status":"ok"     | "status":"fine"   | status is missing or has a value
          "status":"ok"     | "status":0        | status is missing or has a value
          "steals":12       | "steals":-1       | runs.0: a run's counts must be at least 0
          "runs":[          | "runs":[null,     | runs must not hold null
          "runs":[          | "runs":[],"x":[   | must have runs
          "search":null}    | "search":[        | damaged JSON
          "search":null}    | "search":null} {} | damaged JSON
          """)
  void namesTheLineAndTheCauseOfDamage(String good, String bad, String cause) throws IOException {
    String line = ResultsFile.format(first) + "\n";
    Files.writeString(file, line + line.replace(good, bad) + line);

    assertThatIOException()
        .isThrownBy(() -> ResultsFile.read(file, warnings::add))
        .withMessageStartingWith(file + ": line 2: ")
        .withMessageContaining(cause)
        .withMessageNotContaining("\n");
  }

  @Test
  void anotherKindOfFileIsNotMistakenForATornLine() throws IOException {
    Files.writeString(file, "heap,deque");
    assertThatIOException()
        .isThrownBy(() -> ResultsFile.read(file, warnings::add))
        .withMessageContaining("line 1: not a row of Greyset results");
  }

  @Test
  void theKeyIgnoresTheHeapsNameAndNothingElse() {
    Configuration.Key key = row(b -> {}).configuration().key();
    assertThat(
            row(b -> b.heap = new HeapInfo("moved", "5eed01", 1000, 2500, 3)).configuration().key())
        .isEqualTo(key);
    assertThat(
            List.of(
                row(b -> b.heap = new HeapInfo("app.hprof", "other", 1000, 2500, 3)),
                row(b -> b.deque = "lace"),
                row(b -> b.overflow = "fail"),
                row(b -> b.threads++),
                row(b -> b.stackBytes = null),
                row(b -> b.level++),
                row(b -> b.loop = "tuned"),
                row(b -> b.simulated = true),
                row(b -> b.seed++),
                row(b -> b.warmup++),
                row(b -> b.succeed(3, 0, 10))))
        .noneMatch(other -> other.configuration().key().equals(key));
  }

  @Test
  void byteOrderMarksAreNoDamage() throws IOException {
    String marked = "\uFEFF" + ResultsFile.format(first) + "\r\n";
    Files.writeString(file, marked + marked + marked.substring(0, 300));
    ResultsFile.append(file, second);
    assertThat(ResultsFile.read(file, warnings::add)).containsExactly(first, first, second);

    Files.writeString(file, marked + marked, UTF_16LE);
    assertThatIOException()
        .isThrownBy(() -> ResultsFile.append(file, second))
        .withMessageContaining("save it as UTF-8");
    assertThat(ResultsFile.read(file, warnings::add)).containsExactly(first, first);
    assertThat(warnings).isEmpty();
  }
}
