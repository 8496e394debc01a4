package dev.greyset.bench.benchmarks.peers;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** The Boehm-Demers-Weiser collector, driven by boehm_peer.c. */
record BoehmPeer(Scratch scratch, Path program, int threads) implements Contender {
  /** Compiles the program with {@code $CC} or cc. It throws if that or libgc is missing. */
  static BoehmPeer build(Scratch scratch, int threads) throws IOException {
    String compiler = Objects.requireNonNullElse(System.getenv("CC"), "cc");
    String source = scratch.unpack("boehm_peer.c").toString();
    Path program = scratch.file("boehm_peer");
    scratch.run(
        List.of(compiler, "-O2", "-pthread", "-o", program.toString(), source, "-lgc"),
        Duration.ofMinutes(5));
    return new BoehmPeer(scratch, program, threads);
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
  public Timing time(Course trial) throws IOException {
    List<String> command = new ArrayList<>(List.of(program.toString()));
    command.addAll(trial.arguments());
    command.add(Integer.toString(threads));
    return Timing.parse(scratch.run(command, trial.timeout()), trial.repeat());
  }
}
