package dev.greyset.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs after packaging: the jar must hold all that the commands need, and print no warning. */
class RunnableJarIT {
  @TempDir Path directory;

  @Test
  void marksFromAnyDirectoryWithoutWarnings() throws Exception {
    Invocation mark = jar("mark tree:objects=1000 --warmup 0 --verify --json").exits(0);
    assertThat(mark.err()).isEmpty();
    assertThat(mark.json().get("marked").asLong()).isEqualTo(1000);
    assertThat(jar("--version").out()).containsPattern("^greyset \\d");
  }

  @Test
  void startsChildJvmsAndWritesTheReport() throws Exception {
    jar("compare tree:objects=1000 --deque abp --stack-memory 1M --warmup 0 --repeat 1 --launches 1")
        .exits(0);
    assertThat(directory.resolve("greyset-results/report.html")).isNotEmptyFile();
  }

  private Invocation jar(String line) throws Exception {
    String jar = Path.of("target/greyset.jar").toAbsolutePath().toString();
    List<String> command = new ArrayList<>(List.of(Invocation.JAVA, "-jar", jar));
    command.addAll(List.of(line.split(" ", -1)));
    return Invocation.run(new ProcessBuilder(command).directory(directory.toFile()), directory);
  }
}
