package dev.greyset.bench.benchmarks.peers;

import dev.greyset.bench.cli.TempDirectory;
import dev.greyset.bench.measure.ChildProcess;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** The Boehm-Demers-Weiser collector, driven by boehm_peer.c. */
record BoehmPeer(Path program, int threads) implements Contender {
  private static final String SOURCE = "boehm_peer.c";

  /** Compiles the program with {@code $CC} or cc. It throws if that or libgc is missing. */
  static BoehmPeer build(TempDirectory scratch, int threads) throws IOException {
    String compiler = Objects.requireNonNullElse(System.getenv("CC"), "cc");
    try (InputStream in = Objects.requireNonNull(BoehmPeer.class.getResourceAsStream(SOURCE))) {
      Files.copy(in, scratch.file(SOURCE));
    }
    Path program = scratch.file("boehm_peer").toAbsolutePath();
    ChildProcess.runTool(
        List.of(compiler, "-O2", "-pthread", "-o", program.toString(), SOURCE, "-lgc"),
        scratch.path(),
        Duration.ofMinutes(5));
    return new BoehmPeer(program, threads);
  }

  @Override
  public String name() {
    return "Boehm";
  }

  @Override
  public Role role() {
    return Role.PEER;
  }

  @Override
  public long bytes(Course course) {
    // The image, a copy with pointers twice as wide, the linking tables, and the mark stack.
    return 4 * course.bytes() + 32 * course.objects();
  }

  @Override
  public ChildProcess start(Course course) throws IOException {
    List<String> command = new ArrayList<>(List.of(program.toString()));
    command.addAll(course.arguments(threads));
    return new ChildProcess(new ProcessBuilder(command));
  }
}
