package dev.greyset.bench.benchmarks.peers;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.greyset.bench.cli.TempDirectory;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;

/** A temporary directory, and the programs other than JVMs that run in it. */
final class Scratch implements AutoCloseable {
  private final TempDirectory directory;

  Scratch() throws IOException {
    directory = new TempDirectory();
  }

  Path file(String name) {
    return directory.file(name);
  }

  /** Copies one of this package's resources here. */
  Path unpack(String resource) throws IOException {
    try (InputStream in = Objects.requireNonNull(Scratch.class.getResourceAsStream(resource))) {
      return Files.write(file(resource), in.readAllBytes());
    }
  }

  /** Runs a program, and returns its output or throws with the first line about an error. */
  List<String> run(List<String> command, Duration timeout) throws IOException {
    Path output = file("output");
    Process process =
        new ProcessBuilder(command)
            .directory(directory.path().toFile())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    try {
      process.getOutputStream().close();
      if (!process.waitFor(timeout.toMillis(), TimeUnit.MILLISECONDS)) {
        throw new IOException(command.get(0) + " timed out");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while waiting for " + command.get(0));
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
    List<String> lines = new String(Files.readAllBytes(output), UTF_8).lines().toList();
    if (process.exitValue() != 0) {
      throw new IOException(
          lines.stream()
              .filter(line -> line.matches("(?i).*(error|cannot).*"))
              .findFirst()
              .orElse(command.get(0) + " ended with status " + process.exitValue()));
    }
    return lines;
  }

  @Override
  public void close() throws IOException {
    directory.close();
  }
}
