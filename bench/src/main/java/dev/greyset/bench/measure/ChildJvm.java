package dev.greyset.bench.measure;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * Starts fresh JVMs on this one's class path. Each ends within a second of this JVM ending, even by
 * {@code kill -9}.
 *
 * <pre>{@code
 * try (ChildProcess child = ChildJvm.start(Probe.class, Environment.inheritedFlags(), List.of("7"))) {
 *   ChildProcess.Exit exit = child.await(Duration.ofMinutes(1));
 * }
 * }</pre>
 */
public final class ChildJvm {
  /** Their contents are among the inherited flags, and a JVM that finds one says so on stderr. */
  private static final List<String> FLAG_VARIABLES =
      List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS");

  private ChildJvm() {}

  /** The flags that keep a JDK from warning about native memory. JDK 17 rejects the first. */
  public static List<String> quietFlags(int release) {
    return release >= 24
        ? List.of("--sun-misc-unsafe-memory-access=allow", "--enable-native-access=ALL-UNNAMED")
        : List.of();
  }

  /** Starts {@code main} on this JDK, adding the {@link #quietFlags}. */
  public static ChildProcess start(Class<?> main, List<String> flags, List<String> arguments)
      throws IOException {
    Path home = Path.of(System.getProperty("java.home"));
    return start(home, Runtime.version().feature(), main, flags, arguments);
  }

  /** Starts {@code main} on the JDK at {@code home}, whose feature release is {@code release}. */
  public static ChildProcess start(
      Path home, int release, Class<?> main, List<String> flags, List<String> arguments)
      throws IOException {
    List<String> command = new ArrayList<>();
    command.add(home.resolve("bin/java").toString());
    command.addAll(quietFlags(release));
    command.addAll(flags);
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    command.add(ChildMain.class.getName());
    command.add(Long.toString(ProcessHandle.current().pid()));
    command.add(main.getName());
    command.addAll(arguments);
    ProcessBuilder builder = new ProcessBuilder(command);
    FLAG_VARIABLES.forEach(builder.environment()::remove);
    return new ChildProcess(builder);
  }

  /** Starts {@code main} and waits for its end. */
  public static ChildProcess.Exit run(
      Class<?> main, List<String> flags, List<String> arguments, Duration timeout)
      throws IOException {
    try (ChildProcess child = start(main, flags, arguments)) {
      return child.await(timeout);
    }
  }
}
