package dev.greyset.heapsim.formats.hprof;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import dev.greyset.heapsim.DumpedJvm;
import dev.greyset.heapsim.Heap;
import dev.greyset.heapsim.HeapFiles;
import dev.greyset.heapsim.LoadOptions;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the sizes of a dump's objects against the dumped JVM's own {@code GC.class_histogram}. */
class HistogramTest {
  @TempDir Path dir;

  @ParameterizedTest
  @Tag("thorough")
  @CsvSource({
    "this, G1, +UseCompressedOops",
    "this, Z, -UseCompressedOops",
    "this, Parallel, -UseCompressedClassPointers",
    "25, Z, -UseCompressedOops",
    "25, Shenandoah, +UseCompactObjectHeaders",
    "25, Serial, ObjectAlignmentInBytes=16"
  })
  void someJvms(String jdk, String collector, String options) throws Exception {
    compare(jdk, collector, options);
  }

  @ParameterizedTest
  @Tag("stress")
  @MethodSource
  void everyCollectorAndHeaderFormat(String jdk, String collector, String options)
      throws Exception {
    compare(jdk, collector, options);
  }

  static Stream<Arguments> everyCollectorAndHeaderFormat() {
    List<Arguments> all = new ArrayList<>();
    for (String collector : List.of("Serial", "Parallel", "G1", "Shenandoah", "Z")) {
      for (String oops : List.of("+UseCompressedOops", "-UseCompressedOops")) {
        if (collector.equals("Z") && oops.startsWith("+")) {
          continue;
        }
        for (String jdk : List.of("this", "25")) {
          all.add(Arguments.of(jdk, collector, oops));
          all.add(Arguments.of(jdk, collector, oops + " -UseCompressedClassPointers"));
        }
        all.add(Arguments.of("25", collector, oops + " +UseCompactObjectHeaders"));
      }
    }
    all.add(Arguments.of("this", "G1", "ObjectAlignmentInBytes=32"));
    all.add(Arguments.of("25", "Z", "-UseCompressedOops ObjectAlignmentInBytes=16"));
    return all.stream();
  }

  private void compare(String version, String collector, String options) throws Exception {
    Path dump = dir.resolve("dump");
    String histogram =
        dumpAndCount(
            version.equals("25") ? Jdk.find25() : Jdk.THIS,
            "-Dballast=true -Xmx256m -XX:+Use%sGC -XX:%s"
                .formatted(collector, options.replace(" ", " -XX:")),
            dump);
    long[] total = row(histogram, "Total +(\\d+) +(\\d+)");
    long[] classes = row(histogram, ": +(\\d+) +(\\d+) +java.lang.Class ");

    List<String> warnings = new ArrayList<>();
    try (Heap heap = HeapFiles.load(dump, LoadOptions.defaults().withWarnings(warnings::add))) {
      assertThat(heap.end() - heap.start()).isCloseTo(total[1], withinPercentage(3));

      // The histogram also counts the class objects that class data sharing holds ready.
      long notDumped = (total[0] - heap.objectCount()) * classes[1] / classes[0];
      DumpedJvm jvm = heap.dumpedJvm().orElseThrow();
      assertThat(jvm.objectBytes() + notDumped).isCloseTo(total[1], withinPercentage(0.3));
      int header = options.contains("Compact") ? 8 : options.contains("ClassPointers") ? 16 : 12;
      assertThat(jvm.layout())
          .contains(
              " " + header + "-byte headers",
              (options.contains("-UseCompressedOops") ? 8 : 4) + "-byte references",
              (options.contains("=") ? options.split("=", -1)[1] : "8") + "-byte alignment");
      assertThat(warnings).isEmpty();
    }
  }

  private String dumpAndCount(Jdk jdk, String flags, Path dump) throws Exception {
    Path commands =
        Files.writeString(
            dir.resolve("commands"), "GC.heap_dump \"" + dump + "\"\nGC.class_histogram\n");
    Process program = jdk.start(DumpedProgram.class, flags.split(" "));
    try {
      String said =
          program
              .inputReader(UTF_8)
              .lines()
              .takeWhile(line -> !line.equals("ready"))
              .collect(Collectors.joining("\n"));
      assumeFalse(said.contains("GC not supported"), said);
      return jdk.jcmd(program, "-f", commands.toString());
    } finally {
      program.destroyForcibly().waitFor();
    }
  }

  /** Instances and bytes. */
  private static long[] row(String histogram, String pattern) {
    MatchResult row = Pattern.compile(pattern).matcher(histogram).results().findAny().orElseThrow();
    return new long[] {Long.parseLong(row.group(1)), Long.parseLong(row.group(2))};
  }
}
