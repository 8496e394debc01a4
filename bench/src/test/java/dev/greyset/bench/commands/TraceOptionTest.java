package dev.greyset.bench.commands;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.greyset.bench.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TraceOptionTest {
  @TempDir Path directory;

  @ParameterizedTest
  @ValueSource(
      strings = {"mark --threads 2 --warmup 0 --repeat 1", "simulate --workers 2 --like v8"})
  void aTraceIsJsonWithATrackForEachWorker(String command) throws IOException {
    Path file = Files.writeString(directory.resolve("trace.json"), "old");

    Invocation.of(command + " random:objects=5K --json --trace", file).exits(0).json();

    JsonNode events = new ObjectMapper().readTree(file.toFile()).get("traceEvents");
    assertThat(events.findValuesAsText("name"))
        .contains("scanning", "idle", "deque length 0", "peak stack bytes");
    assertThat(events.findValuesAsText("tid")).containsOnly("1", "2");
    assertThat(directory.toFile().list()).containsExactly("trace.json");
  }

  @Test
  void aPlaceThatWillNotDoIsRefusedBeforeTheHeapIsRead() throws IOException {
    Path heap = Files.writeString(directory.resolve("edges.txt"), "1 2\n");

    Invocation.of("mark missing.hprof --trace", directory).isRefused("not a regular file");
    Invocation.of("simulate missing.hprof --trace", directory.resolve("no/t.json"))
        .isRefused("not a writable directory");
    Invocation.of("simulate --trace", heap, heap).isRefused("the heap itself");
  }
}
