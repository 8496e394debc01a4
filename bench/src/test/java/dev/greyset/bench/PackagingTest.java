package dev.greyset.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReader;
import java.lang.module.ModuleReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The library modules as a collector gets them. */
class PackagingTest {
  private static Path locationOf(String className) throws Exception {
    return Path.of(
        Class.forName(className).getProtectionDomain().getCodeSource().getLocation().toURI());
  }

  private static ModuleReference moduleOf(String className) throws Exception {
    return ModuleFinder.of(locationOf(className)).findAll().iterator().next();
  }

  /** The compiler holds each module to its descriptor, so the descriptors are what to check. */
  @ParameterizedTest
  @CsvSource({
    "dev.greyset.deques.Spec, ''",
    "dev.greyset.marker.Marker, dev.greyset.deques",
    "dev.greyset.heapsim.Heap, dev.greyset.marker"
  })
  void aModuleRequiresOnlyTheOneBelowAndExportsOnlyItsApi(String member, String below)
      throws Exception {
    ModuleDescriptor module = moduleOf(member).descriptor();
    assertThat(module.name()).isEqualTo(Class.forName(member).getPackageName());
    assertThat(
            module.requires().stream()
                .map(ModuleDescriptor.Requires::name)
                .filter(name -> name.startsWith("dev.greyset")))
        .containsExactlyElementsOf(below.isEmpty() ? List.of() : List.of(below));
    assertThat(
            module.exports().stream()
                .filter(export -> !export.isQualified())
                .map(ModuleDescriptor.Exports::source))
        .containsExactly(module.name());
  }

  @ParameterizedTest
  @ValueSource(strings = {"dev.greyset.deques.Spec", "dev.greyset.marker.Marker"})
  void theCoreNeitherPrintsNorConnects(String member) throws Exception {
    try (ModuleReader reader = moduleOf(member).open();
        Stream<String> names = reader.list()) {
      List<String> classes = names.filter(name -> name.endsWith(".class")).toList();
      assertThat(classes).isNotEmpty();
      for (String name : classes) {
        try (InputStream in = reader.open(name).orElseThrow()) {
          assertThat(new String(in.readAllBytes(), ISO_8859_1))
              .as(name)
              .doesNotContain("java/net/", "java/io/PrintStream", "printStackTrace", "/channels/");
        }
      }
    }
  }

  private static String readmesExample() throws IOException {
    Matcher snippet =
        Pattern.compile("```java\n(.*?)```", Pattern.DOTALL)
            .matcher(Files.readString(Path.of("../README.md")));
    assertThat(snippet.find()).isTrue();
    return snippet.group(1);
  }

  private static Invocation java(Path directory, String... arguments) throws Exception {
    List<String> command = new ArrayList<>(List.of(arguments));
    command.add(0, Path.of(System.getProperty("java.home"), "bin", "java").toString());
    return Invocation.run(new ProcessBuilder(command), directory);
  }

  @Test
  void theReadmesExampleRunsAsAModuleOnTheCoreAloneAndPassesTheChecks(@TempDir Path directory)
      throws Exception {
    String checked = readmesExample().replace("defaults()", "defaults().withChecks(true)");
    assertThat(checked).contains("withChecks");
    Path source = Files.writeString(directory.resolve("Example.java"), "package app;\n" + checked);
    Path descriptor =
        Files.writeString(
            directory.resolve("module-info.java"), "module app { requires dev.greyset.marker; }");
    String classes = directory.resolve("classes").toString();
    String core = "";
    for (String member :
        List.of(
            "dev.greyset.marker.Marker",
            "dev.greyset.deques.Spec",
            "net.openhft.chronicle.core.Memory")) {
      core += locationOf(member) + File.pathSeparator;
    }
    StringWriter errors = new StringWriter();
    PrintWriter writer = new PrintWriter(errors);
    String[] arguments = {
      "-p", core + classes, "-d", classes, source.toString(), descriptor.toString()
    };
    int status = ToolProvider.findFirst("javac").orElseThrow().run(writer, writer, arguments);
    assertThat(status).as(errors.toString()).isZero();
    assertThat(java(directory, "-p", core + classes, "-m", "app/app.Example").exits(0).out())
        .isEqualToIgnoringNewLines("COMPLETED: 3 live");
  }

  @Test
  @EnabledForJreRange(min = JRE.JAVA_23)
  void aJvmThatDeniesUnsafeIsToldTheFlag(@TempDir Path directory) throws Exception {
    String deny = "--sun-misc-unsafe-memory-access=deny";
    String path = System.getProperty("java.class.path");
    Invocation mark = java(directory, deny, "-cp", path, Main.class.getName(), "mark");
    assertThat(mark.exits(2).err().lines())
        .last()
        .asString()
        .startsWith("greyset: ")
        .endsWith("--sun-misc-unsafe-memory-access=allow");
  }
}
