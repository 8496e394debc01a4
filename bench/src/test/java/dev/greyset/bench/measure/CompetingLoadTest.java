package dev.greyset.bench.measure;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompetingLoadTest {
  @ParameterizedTest
  @CsvSource({"1, 2, 64, 0", "2, 16, 16, 16", "8, 16, 2, 112", "2, 2, 64, 126"})
  void aLevelLeavesEachWorkerThatShareOfAProcessor(
      int level, int workers, int processors, int competitors) {
    assertThat(CompetingLoad.threadsFor(level, workers, processors)).isEqualTo(competitors);
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void competitorsAreRunnableDuringTheActionAndGoneAfterwards() throws IOException {
    ProcessHandle process;
    try (CompetingLoad load = new CompetingLoad(5)) {
      process =
          ProcessHandle.current()
              .children()
              .max(Comparator.comparing(child -> child.info().startInstant().orElse(Instant.MIN)))
              .orElseThrow();
      for (int round = 0; round < 2; round++) {
        // A competitor may be held for a moment by the JVM, so look until all are seen together.
        assertThat(
                load.during(
                    () -> IntStream.range(0, 10_000).anyMatch(look -> runnable(process) == 5)))
            .isTrue();
      }
    }
    assertThat(process.isAlive()).isFalse();
  }

  private static long runnable(ProcessHandle process) {
    long runnable = 0;
    for (File thread : new File("/proc/" + process.pid() + "/task").listFiles()) {
      try {
        runnable +=
            Files.readString(thread.toPath().resolve("stat")).contains("(greyset-load) R") ? 1 : 0;
      } catch (IOException ended) {
        // Compiler threads come and go.
      }
    }
    return runnable;
  }
}
