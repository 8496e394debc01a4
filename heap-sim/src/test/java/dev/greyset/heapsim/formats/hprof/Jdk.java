package dev.greyset.heapsim.formats.hprof;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** An installed JDK, which runs programs and dumps them. */
record Jdk(Path home) {
  static final Jdk THIS = new Jdk(Path.of(System.getProperty("java.home")));

  /** Skips the test if there is none. */
  static Jdk find25() throws IOException {
    try (Stream<Path> siblings = Files.list(THIS.home.getParent())) {
      Stream<Path> named = Stream.ofNullable(System.getenv("JAVA_HOME_25_X64")).map(Path::of);
      for (Path home : Stream.concat(named, siblings).toList()) {
        Path release = home.resolve("release");
        if (Files.exists(home.resolve("bin/jcmd"))
            && Files.exists(release)
            && Files.readString(release).contains("JAVA_VERSION=\"25")) {
          return new Jdk(home);
        }
      }
    }
    return abort("no JDK 25 beside this JDK or in JAVA_HOME_25_X64");
  }

  Process start(Class<?> main, String... flags) throws IOException {
    List<String> command = new ArrayList<>(List.of(home.resolve("bin/java").toString()));
    command.addAll(List.of(flags));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    return new ProcessBuilder(command).redirectErrorStream(true).start();
  }

  /** Returns what jcmd printed. */
  String jcmd(Process program, String... arguments) throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(List.of(home.resolve("bin/jcmd").toString(), "" + program.pid()));
    command.addAll(List.of(arguments));
    Process jcmd = new ProcessBuilder(command).redirectErrorStream(true).start();
    String said = new String(jcmd.getInputStream().readAllBytes(), UTF_8);
    assertThat(jcmd.waitFor()).as(said).isZero();
    return said;
  }
}
