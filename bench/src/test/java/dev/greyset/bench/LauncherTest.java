package dev.greyset.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs the launcher in a stand-in tree, where mvn and java are scripts that record their use. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
  @TempDir Path directory;
  private Path root;
  private Path source;

  @BeforeEach
  void makeTree() throws IOException {
    root = directory.toRealPath().resolve("a tree");
    source = write("bench/src/main/Main.java", "first");
    write("pom.xml", "");
    write("bench/pom.xml", "");
    write("greyset", Files.readString(Path.of("../greyset")));
    write("jdk/bin/java", "#!/bin/sh\nprintf '%s\\n' \"$PWD\" \"$@\"\nexit 7\n");
    write(
        "tools/mvn",
        """
        #!/bin/sh
        echo "$*" >>builds
        echo '[INFO] noise'
        if grep -q typo bench/src/main/Main.java; then echo '[ERROR] a typo'; exit 1; fi
        cp bench/src/main/Main.java bench/target/greyset.jar
        """);
    Files.createSymbolicLink(directory.resolve("link"), Path.of("a tree/greyset"));
  }

  @Test
  void passesOnArgumentsOptionsAndStatusFromAnyDirectory() throws Exception {
    List<String> lines = launch().exits(7).out().lines().toList();
    assertThat(lines.get(0)).isEqualTo(directory.toRealPath().toString());
    assertThat(lines)
        .containsSequence("-Xmx1g", "*", "-cp")
        .endsWith("mark", "my heap")
        .doesNotContain("[INFO] noise");
    assertThat(lines.get(lines.indexOf("-cp") + 1))
        .startsWith(root.toString())
        .endsWith(".jar:extra.jar");
    assertThat(builds()).singleElement().asString().contains("-Dquick", "-Dmaven.test.skip");
  }

  @Test
  void allowsUnsafeOnlyOnAJdkThatKnowsTheFlag() throws Exception {
    String java = "#!/bin/sh\necho openjdk %s \"$@\"\n";
    write("jdk/bin/java", java.formatted("22.0.2+9"));
    assertThat(launch().exits(0).out()).doesNotContain("unsafe");
    write("jdk/bin/java", java.formatted("23+37"));
    assertThat(launch().exits(0).out()).contains("--sun-misc-unsafe-memory-access=allow -Xmx1g");
  }

  @Test
  void rebuildsOnlyWhenTheSourcesDiffer() throws Exception {
    Path first = jar(launch());
    write("bench/src/test/MainTest.java", "");
    Files.writeString(source, "first");
    assertThat(launch().err()).isEmpty();
    assertThat(builds()).hasSize(1);
    Files.writeString(source, "later");
    assertThat(jar(launch())).hasContent("later");
    assertThat(first).as("the jar of a sweep that still runs").hasContent("first");
  }

  @Test
  void severalAtOnceBuildOnce() throws Exception {
    ExecutorService pool = Executors.newCachedThreadPool();
    try {
      for (var launched :
          pool.invokeAll(Collections.<Callable<Invocation>>nCopies(6, this::launch))) {
        assertThat(jar(launched.get().exits(7))).hasContent("first");
      }
    } finally {
      pool.shutdown();
    }
    assertThat(builds()).hasSize(1);
  }

  @Test
  void aFailedBuildNeverRunsTheOldJar() throws Exception {
    launch();
    Files.writeString(source, "typo");
    Invocation failed = launch().exits(2);
    assertThat(failed.out()).isEmpty();
    assertThat(failed.err()).contains("a typo", "the build failed");
  }

  @Test
  void aJarIsNotKeptIfTheSourcesChangedWhileItWasBuilt() throws Exception {
    write(
        "tools/mvn",
        "#!/bin/sh\necho edit | tee bench/src/main/Main.java >bench/target/greyset.jar\n");
    assertThat(launch().exits(2).err()).contains("changed during the build");
    assertThat(root.resolve("bench/target/launcher")).isDirectoryNotContaining("glob:**.jar");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void javaGetsALocaleInWhichItCanOpenAnyFile() throws Exception {
    write("jdk/bin/java", "#!/bin/sh\necho $LC_ALL\n");
    write("tools/locale", "#!/bin/sh\n[ $LC_ALL = C ] && echo ANSI_X3.4-1968 || echo UTF-8\n");
    assertThat(launch().exits(0).out()).isEqualTo("C.UTF-8\n");
  }

  private Invocation launch() throws Exception {
    ProcessBuilder builder =
        new ProcessBuilder("./link", "mark", "my heap").directory(directory.toFile());
    Map<String, String> environment = builder.environment();
    environment.put("PATH", root.resolve("tools") + ":" + environment.get("PATH"));
    environment.put("JAVA_HOME", root.resolve("jdk").toString());
    environment.put("JAVA_OPTS", "-Xmx1g *");
    environment.put("GREYSET_CLASSPATH", "extra.jar");
    environment.put("LC_ALL", "C");
    return Invocation.run(builder, directory);
  }

  private static Path jar(Invocation launch) {
    List<String> lines = launch.out().lines().toList();
    return Path.of(lines.get(lines.indexOf("-cp") + 1).replace(":extra.jar", ""));
  }

  private List<String> builds() throws IOException {
    return Files.readAllLines(root.resolve("builds"));
  }

  private Path write(String name, String text) throws IOException {
    Path file = root.resolve(name);
    Files.createDirectories(file.getParent());
    assertThat(Files.writeString(file, text).toFile().setExecutable(true)).isTrue();
    return file;
  }
}
