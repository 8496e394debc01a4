package dev.greyset.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.greyset.heapsim.Generators;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine.Command;

class UsageTest {
  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          frobnicate                                | frobnicate
          bench                                     | subcommand
          mark --nonsense                           | --nonsense
          mark --threads 0                          | --threads must be from 1 to 1024
          mark --threads two                        | --threads
          mark --repeat 0                           | --repeat
          mark --warmup -1                          | --warmup
          mark --loop fast                          | --loop
          mark --deque heap                         | unknown deque kind 'heap'
          mark --deque dynamic:node=3               | node
          mark --overflow pray                      | unknown overflow policy 'pray'
          mark --stack-memory lots                  | --stack-memory
          mark --stack-memory 0                     | --stack-memory
          mark absent.hprof --stack-memory 8        | stack memory
          mark absent.hprof                         | absent.hprof
          mark randm                                | the generators are random
          mark randm:objects=5                      | unknown generator 'randm'
          mark random:object=5                      | unknown option 'object'
          mark list --weak skip                     | --weak skip is for heap files
          mark pom.xml --roots 1,x                  | neither a file nor a list of ids
          mark pom.xml --roots 99999999999999999999 | does not fit in 64 bits
          mark pom.xml --dump 0                     | numbered from 1
          simulate --workers 257                    | --workers must be from 1 to 256
          simulate --multiprogramming 0             | --multiprogramming
          inspect                                   | HEAP
          convert list                              | OUT
          convert list absent/list.heap             | no such directory
          convert pom.xml pom.xml                   | it is the input
          compare --deque abp,heap                  | unknown deque kind 'heap'
          compare --deque abp,dynamic:nod=8         | unknown option 'nod'
          compare --overflow fail,pray              | unknown overflow policy 'pray'
          compare --threads 1,0                     | --threads
          compare --simulate --workers 257          | from 1 to 256
          compare --multiprogramming 99999          | --multiprogramming
          compare --stack-memory 1M,much            | --stack-memory
          compare --shard 3/2                       | --shard
          compare --launches 0                      | --launches
          compare --launches 2 --time-limit 9       | not both
          compare --baseline heap                   | unknown deque kind 'heap'
          compare --memory lots                     | --memory
          least-memory --workers 2 --threads 2      | not both
          least-memory --workers 257                | --workers must be from 1 to 256
          least-memory --repeat 3                   | --repeat is for --threads
          least-memory --deque dynamic:nod=8        | unknown option 'nod'
          bench paper --repeat 20 --launches 3      | must divide
          compare --timeout 0                       | --timeout
          compare --out pom.xml/study               | not a writable directory
          compare list:objects=9 absent.hprof       | absent.hprof
          bench paper random:objects=5              | --objects
          bench paper --deque abp                   | rival
          """)
  void badUsageGetsOneLine(String line, String text) {
    Invocation.of(line).isRefused(text);
  }

  @Test
  void badFilesGetOneLineThatNamesThem() throws IOException {
    Path image = directory.resolve("whole.heap");
    Invocation.of("convert tree:objects=1000", image).exits(0);
    byte[] whole = Files.readAllBytes(image);
    List<Path> files =
        List.of(
            Files.write(directory.resolve("empty"), new byte[0]),
            Files.write(directory.resolve("foreign"), new byte[] {0x7f, 'E', 'L', 'F', 0, 0, 1}),
            Files.write(directory.resolve("cut"), Arrays.copyOf(whole, whole.length / 2)),
            directory);
    for (Path file : files) {
      for (String command : List.of("mark", "simulate", "inspect", "compare")) {
        Invocation.of(command, file).isRefused(file.toString());
      }
    }
  }

  @Test
  void runningOutOfJavaHeapGetsOneLine() throws Exception {
    String manyResults = "mark list:objects=1 --threads 256 --warmup 0 --repeat 100000";
    Invocation.forked(directory, manyResults).isRefused("out of memory");
  }

  @Test
  void everyCommandsHelpHasAnExample() throws Exception {
    List<String> commands = new ArrayList<>();
    for (Class<?> command : Main.class.getAnnotation(Command.class).subcommands()) {
      Command top = command.getAnnotation(Command.class);
      commands.add(top.name());
      for (Class<?> sub : top.subcommands()) {
        commands.add(top.name() + " " + sub.getAnnotation(Command.class).name());
      }
    }
    assertThat(commands).contains("mark", "simulate", "compare", "report", "bench paper");
    for (String command : commands) {
      String help = Invocation.of(command + " --help").exits(0).out();
      assertThat(help).contains("Example", "  greyset " + command + " ");
    }
  }

  @Test
  void helpNamesWhatCanBeChosen() {
    String help = Invocation.of("mark --help").out().replaceAll("-\\s+", "-");
    assertThat(help).contains(Generators.names()).contains("abp", "locked-list");
    assertThat(Invocation.of("--version").exits(0).out()).startsWith("greyset ");
  }

  @Test
  void equalHeapsAreMeasuredOnceAndThatIsSaid() {
    String line = "compare list:objects=1K list:objects=1000 list:objects=9 --dry-run --out";
    Invocation plan = Invocation.of(line, directory).exits(0);
    assertThat(plan.err().lines())
        .singleElement()
        .asString()
        .startsWith("warning: list:objects=1000 is the same heap as list:objects=1K");
    assertThat(plan.out()).contains("=1K", "=9").doesNotContain("=1000");
  }

  /** Half a surrogate pair is beyond every character set, as any accent is beyond C's. */
  @ParameterizedTest
  @CsvSource({"mark", "report", "mark pom.xml --roots", "compare --out"})
  @EnabledOnOs(OS.LINUX)
  void aFileNameBeyondTheLocaleNamesTheRemedy(String line) {
    Invocation.of(line, "a\uD800.txt").isRefused("LC_ALL=C.UTF-8");
  }

  @Test
  @Tag("thorough")
  @EnabledOnOs(OS.LINUX)
  void aFailedWriteNamesTheFile() throws Exception {
    Path results = Path.of(getClass().getResource("released/results.jsonl").toURI());
    assertThat(withTinyFiles("report " + results).exits(2).err())
        .contains("cannot write " + directory.resolve("results.csv"));
    assertThat(withTinyFiles("compare list:objects=9 --simulate --deque abp").exits(2).err())
        .contains("cannot write " + directory.resolve("results.jsonl"));
  }

  /** Runs a command that cannot write files of over 1 KiB. */
  private Invocation withTinyFiles(String line) throws Exception {
    String script = "ulimit -f 1; exec \"$0\" -XX:-UsePerfData -cp \"$1\" $2 --out \"$3\"";
    String classPath = System.getProperty("java.class.path");
    String main = Main.class.getName() + " " + line;
    return Invocation.run(
        new ProcessBuilder(
            "bash", "-c", script, Invocation.JAVA, classPath, main, directory.toString()),
        directory);
  }
}
