package dev.greyset.bench.benchmarks.load;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class LoadCommandTest {
  @TempDir Path dir;
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  private int run(String... args) {
    return new CommandLine(new LoadCommand())
        .setOut(new PrintWriter(out))
        .setErr(new PrintWriter(err))
        .execute(args);
  }

  @Test
  @Tag("thorough")
  void measuresBothReadersAndTheLargerDumpAndCleansUp() {
    int status = run("--size=2M", "--scale=3", "--repeat=1", "--dir=" + dir);

    assertThat(status).as(err.toString()).isZero();
    List<String[]> rows =
        out.toString()
            .lines()
            .filter(row -> row.startsWith("made"))
            .map(row -> row.split(" {2,}"))
            .toList();
    assertThat(rows)
        .extracting(row -> row[0] + " " + row[1])
        .containsExactly(
            "made x1 Greyset -Xmx256m", "made x1 Shark, index only", "made x3 Greyset -Xmx256m");
    assertThat(rows.get(0)[3]).as("objects").isEqualTo(rows.get(1)[3]);
    assertThat(Double.parseDouble(rows.get(2)[2]) - Double.parseDouble(rows.get(0)[2]))
        .as("MB more")
        .isBetween(3.5, 5.0);
    assertThat(out.toString()).contains("times the time");
    assertThat(dir).isEmptyDirectory();
  }

  @Test
  void passesOnWhyAFileCannotBeLoaded() throws IOException {
    Path file = Files.writeString(dir.resolve("cut.hprof"), "JAVA PROFILE 1.0.2\0");

    assertThat(run(file.toString())).isNotZero();
    assertThat(err.toString()).contains(file + ": offset 19: the file is cut short");
    assertThat(out.toString()).isEmpty();
  }
}
