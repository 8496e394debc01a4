package dev.greyset.bench;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the compiled packages to the directions of docs/extending/architecture.md. */
class ArchitectureTest {
  private static final int MOST_FILES = 22;

  /** The marker's API is one exported package, which cannot be split without breaking its users. */
  private static final int MOST_API_FILES = 26;

  /**
   * Each package of a module, and those of the same module that it may use. A library's packages
   * may also use its API, and that may use all of them.
   */
  private static final Map<String, String> DIRECTIONS =
      Map.of(
          "deques",
          """
          internal:
          internal.memory:
          internal.array: internal internal.memory
          internal.dynamic: internal internal.memory
          internal.linked: internal internal.memory
          """,
          "marker",
          """
          internal.marks:
          internal.grey:
          internal.overflow: internal.marks internal.grey
          internal.steal:
          internal.scan: internal.marks internal.grey
          internal.walk: internal.marks internal.grey internal.scan
          internal.crew: internal.grey internal.scan
          internal.simulation: internal.marks internal.grey internal.scan internal.crew
          internal.assembly: internal.marks internal.grey internal.overflow internal.scan \
          internal.walk internal.crew internal.simulation
          """,
          "heapsim",
          """
          generators:
          input:
          load: input
          assembly: input load
          formats.dacapo: load assembly
          formats.hprof: load assembly
          formats.image: load assembly
          formats.text: input load assembly
          formats.v8: load assembly formats.text
          formats: load formats.dacapo formats.hprof formats.image formats.text formats.v8
          """,
          "bench",
          """
          cli:
          results: cli
          report: cli results
          measure: cli results
          sweep: cli results report measure
          commands: cli results report measure sweep
          benchmarks.jmh: cli results measure
          benchmarks.deques: cli benchmarks.jmh
          benchmarks.loops: cli measure benchmarks.jmh
          benchmarks.load: cli results measure
          benchmarks.paper: cli results report measure sweep
          benchmarks.peers.programs: cli results measure
          benchmarks.peers: cli results measure benchmarks.peers.programs
          benchmarks: benchmarks.deques benchmarks.loops benchmarks.load benchmarks.paper \
          benchmarks.peers
          """);

  @ParameterizedTest
  @CsvSource({"deques, deques", "marker, marker", "heapsim, heap-sim", "bench, bench"})
  void packagesUseOnlyWhatTheyMay(String module, String directory) {
    String root = "dev.greyset." + module;
    Map<String, List<String>> allowed =
        DIRECTIONS
            .get(module)
            .lines()
            .map(line -> List.of(line.split(":? |:$")))
            .collect(toMap(words -> words.get(0), words -> words.subList(1, words.size())));
    Matcher use =
        Pattern.compile("(?m)^ +%1$s\\.(\\S+) +-> %1$s\\.?(\\S*) ".formatted(root))
            .matcher(dependencies(directory));
    List<String> seen = new ArrayList<>();
    while (use.find()) {
      String from = use.group(1);
      String to = use.group(2);
      boolean ownApi = to.isEmpty() && !module.equals("bench");
      if (!ownApi && !from.endsWith("jmh_generated")) {
        assertThat(allowed.get(from)).as("what %s.%s may use", module, from).contains(to);
        seen.add(from);
      }
    }
    assertThat(seen).isNotEmpty();
  }

  private static String dependencies(String directory) {
    StringWriter out = new StringWriter();
    PrintWriter writer = new PrintWriter(out);
    // Below the module's descriptor, so that jdeps needs none of the modules that it requires.
    String input = Path.of("..", directory, "target/classes/dev").toString();
    int status =
        ToolProvider.findFirst("jdeps")
            .orElseThrow()
            .run(writer, writer, "-verbose:package", input);
    assertThat(status).as(out.toString()).isZero();
    return out.toString();
  }

  @ParameterizedTest
  @ValueSource(strings = {"deques", "marker", "heap-sim", "bench"})
  void packagesAreSmallAndSayWhatTheyHold(String module) throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("..", module, "src/main/java/dev"))) {
      files
          .filter(Files::isRegularFile)
          .collect(Collectors.groupingBy(Path::getParent, Collectors.counting()))
          .forEach(
              (directory, count) -> {
                assertThat(directory.resolve("package-info.java")).content().startsWith("/**");
                assertThat(count - 1)
                    .as("files in %s", directory)
                    .isLessThanOrEqualTo(
                        directory.endsWith("marker") ? MOST_API_FILES : MOST_FILES);
              });
    }
  }
}
