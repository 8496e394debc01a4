package dev.greyset.bench.commands;

import static dev.greyset.bench.results.RowBuilder.row;
import static org.assertj.core.api.Assertions.assertThat;

import dev.greyset.bench.Main;
import dev.greyset.bench.report.Report;
import dev.greyset.bench.results.ResultsFile;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportCommandTest {
  @TempDir Path directory;
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();
  private Path results;
  private Path merged;

  @BeforeEach
  void writeResults() throws IOException {
    results = directory.resolve(ResultsFile.NAME);
    merged = directory.resolve("new/merged");
    ResultsFile.append(results, row(b -> {}));
  }

  @Test
  void mergesFilesAndDirectories() throws IOException {
    Path second = Files.copy(results, directory.resolve("second.jsonl"));
    ResultsFile.append(second, row(b -> b.succeed(10, 0, 30).deque = "locked"));
    Path empty = Files.createFile(directory.resolve("empty.jsonl"));

    assertThat(report(directory, second, empty)).isZero();
    assertThat(out.toString()).contains("abp", "locked");
    assertThat(err.toString()).contains("1 exact duplicate", empty + ": holds no results");
    assertThat(Files.readAllLines(merged.resolve(Report.CSV))).hasSize(3);
    assertThat(merged.resolve(Report.PAGE)).content().contains(">locked<", "ms, not paired");
    assertThat(merged.toFile().list())
        .containsExactlyInAnyOrder(Report.CSV, Report.COMPARISONS, Report.PAGE);
  }

  @Test
  void badInputGetsOneLineAndWritesNothing() throws IOException {
    Path damaged = Files.writeString(directory.resolve("damaged.jsonl"), "{\"version\":9}\n");

    assertThat(report(results, damaged)).isEqualTo(2);
    assertThat(report(directory.resolve("missing"))).isEqualTo(2);
    assertThat(err.toString().lines())
        .satisfiesExactly(
            line -> assertThat(line).contains("damaged.jsonl: line 1: results version 9"),
            line -> assertThat(line).contains("missing: no such file"));
    assertThat(merged).doesNotExist();
  }

  @Test
  void aFailedWriteLeavesTheOldFilesAndNoOthers() throws IOException {
    Files.createDirectories(merged.resolve(Report.PAGE));
    Files.writeString(merged.resolve(Report.CSV), "old");

    assertThat(report(results)).isEqualTo(2);
    assertThat(merged.resolve(Report.CSV)).hasContent("old");
    assertThat(merged.toFile().list()).containsExactlyInAnyOrder(Report.CSV, Report.PAGE);
  }

  private int report(Path... inputs) {
    String[] args =
        Stream.concat(Stream.of("report", "--out", merged), Stream.of(inputs))
            .map(Object::toString)
            .toArray(String[]::new);
    return Main.run(new PrintWriter(out), new PrintWriter(err), args);
  }
}
