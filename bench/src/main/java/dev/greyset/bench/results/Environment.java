package dev.greyset.bench.results;

import com.sun.management.OperatingSystemMXBean;
import dev.greyset.bench.cli.Version;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The program, the JVM and the machine that produced a row.
 *
 * @param greyset the version of this program
 * @param jvmFlags the flags that the measuring JVM took over from the command's own
 */
public record Environment(
    String greyset,
    String jvm,
    List<String> jvmFlags,
    String os,
    String cpu,
    int processors,
    long memoryBytes,
    String host) {

  public Environment {
    Require.present("greyset", greyset);
    Require.present("jvm", jvm);
    jvmFlags = Require.elements("jvmFlags", jvmFlags);
    Require.present("os", os);
    Require.present("cpu", cpu);
    Require.present("host", host);
  }

  /** Describes this process, without using the network. */
  public static Environment current() {
    String unnamed = Objects.requireNonNullElse(System.getenv("COMPUTERNAME"), "unknown");
    return new Environment(
        Version.NUMBER,
        System.getProperty("java.vm.name") + " " + System.getProperty("java.vm.version"),
        inheritedFlags(),
        System.getProperty("os.name") + " " + System.getProperty("os.arch"),
        firstLine("/proc/cpuinfo", "model name")
            .map(line -> line.substring(line.indexOf(':') + 1).strip())
            .orElse("unknown processor"),
        Runtime.getRuntime().availableProcessors(),
        ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize(),
        firstLine("/proc/sys/kernel/hostname", "").orElse(unnamed));
  }

  /** The flags that this JVM was started with, such as JAVA_OPTS, but for those that bind ports. */
  public static List<String> inheritedFlags() {
    return ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(flag -> !flag.contains("jdwp") && !flag.contains("jmxremote"))
        .toList();
  }

  /** What rows must share for their times to be compared. A cluster's like nodes share it. */
  public String platform() {
    return cpu + ", " + processors + " CPUs, " + os + ", " + jvm;
  }

  /** The memory that further processes can have now, as far as the system says. */
  public long availableBytes() {
    return firstLine("/proc/meminfo", "MemAvailable:")
        .map(line -> Math.min(memoryBytes, Long.parseLong(line.replaceAll("\\D", "")) << 10))
        .orElse(memoryBytes);
  }

  private static Optional<String> firstLine(String file, String prefix) {
    try (Stream<String> lines = Files.lines(Path.of(file))) {
      return lines.filter(line -> line.startsWith(prefix)).findFirst();
    } catch (IOException | UncheckedIOException notLinux) {
      return Optional.empty();
    }
  }
}
