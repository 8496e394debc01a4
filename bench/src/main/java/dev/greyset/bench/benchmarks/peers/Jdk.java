package dev.greyset.bench.benchmarks.peers;

import dev.greyset.bench.measure.ChildJvm;
import dev.greyset.bench.measure.ChildProcess;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** An installed JDK that can run Greyset. */
record Jdk(Path home, int feature, String version) {
  private static final int OLDEST = 17;
  private static final Pattern VERSION =
      Pattern.compile("(?m)^JAVA_VERSION=\"((\\d{1,4})[^\"]*)\"");

  static Jdk current() {
    return new Jdk(
        Path.of(System.getProperty("java.home")),
        Runtime.version().feature(),
        System.getProperty("java.version"));
  }

  /** One JDK of each release, oldest first: this one, and those beside it or in /usr/lib/jvm. */
  static List<Jdk> installed() {
    Jdk current = current();
    Map<Integer, Jdk> byRelease = new TreeMap<>(Map.of(current.feature, current));
    Stream.of(current.home.resolve("..").toFile(), new File("/usr/lib/jvm"))
        .flatMap(directory -> Stream.ofNullable(directory.listFiles()).flatMap(Stream::of))
        .sorted()
        .flatMap(home -> at(home.toPath()).stream())
        .forEach(jdk -> byRelease.putIfAbsent(jdk.feature, jdk));
    return List.copyOf(byRelease.values());
  }

  /** The JDKs at these homes or {@code java} launchers, oldest first. */
  static List<Jdk> given(List<Path> paths) {
    List<Jdk> jdks = new ArrayList<>();
    for (Path path : paths) {
      jdks.add(
          at(path)
              .orElseThrow(
                  () ->
                      new IllegalArgumentException(
                          "--java " + path + " is not a JDK of release " + OLDEST + " or later")));
    }
    return jdks.stream().distinct().sorted(Comparator.comparingInt(Jdk::feature)).toList();
  }

  private static Optional<Jdk> at(Path path) {
    try {
      Path real = path.toRealPath();
      Path home = Files.isRegularFile(real) ? real.resolve("../..").normalize() : real;
      Matcher version = VERSION.matcher(Files.readString(home.resolve("release")));
      return version.find() && Integer.parseInt(version.group(2)) >= OLDEST
          ? Optional.of(new Jdk(home, Integer.parseInt(version.group(2)), version.group(1)))
          : Optional.empty();
    } catch (IOException notAJdk) {
      return Optional.empty();
    }
  }

  ChildProcess start(Class<?> main, List<String> flags, List<String> arguments) throws IOException {
    return ChildJvm.start(home, feature, main, flags, arguments);
  }
}
