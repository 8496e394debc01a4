package dev.greyset.bench.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** A flat directory that is deleted, with its files, when it is closed. */
public final class TempDirectory implements AutoCloseable {
  private final Path path;

  /** Makes one in the system's temporary directory. */
  public TempDirectory() throws IOException {
    this(Path.of(System.getProperty("java.io.tmpdir")));
  }

  public TempDirectory(Path parent) throws IOException {
    path = Files.createTempDirectory(parent, "greyset-");
    path.toFile().deleteOnExit(); // An interrupted JVM closes nothing.
  }

  public Path path() {
    return path;
  }

  /** Names a file that is deleted at the end, even if the user interrupts the JVM. */
  public Path file(String name) {
    Path file = path.resolve(name);
    file.toFile().deleteOnExit();
    return file;
  }

  @Override
  public void close() throws IOException {
    if (Files.notExists(path)) {
      return; // An interrupted JVM has begun to exit.
    }
    try (Stream<Path> files = Files.list(path)) {
      for (Path file : files.toList()) {
        Files.deleteIfExists(file);
      }
    }
    Files.deleteIfExists(path);
  }
}
