package dev.greyset.bench.benchmarks.deques;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.greyset.bench.cli.Names;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

class DequesCommandTest {
  private static String run(String arguments) {
    StringWriter out = new StringWriter();
    DequesCommand command = new DequesCommand();
    new CommandLine(command).setOut(new PrintWriter(out)).parseArgs(arguments.split(" "));
    assertThat(command.call()).isZero();
    return out.toString();
  }

  static Iterable<String> kinds() {
    return new Names.Kinds();
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void everyBurstDeliversEachEntry(String kind) {
    long burst =
        LongStream.range(0, StealingBenchmark.BURST)
            .map(i -> StealingBenchmark.FIRST_ENTRY + i)
            .sum();
    StealingBenchmark benchmark = new StealingBenchmark();
    benchmark.kind = kind;
    benchmark.open();
    try {
      for (int round = 0; round < 3; round++) {
        assertThat(benchmark.pushPop()).isEqualTo(burst);
        assertThat(benchmark.pushSteal()).isEqualTo(burst - 1);
      }
    } finally {
      benchmark.close();
    }
  }

  @Test
  void printsOnlyTheTablesOfTheChosenParts() {
    String out =
        run("--deque jdk --part contended,mixed --threads 2 --warmup 0 --repeat 1 --millis 10");
    assertThat(out)
        .startsWith("The owner's time per entry")
        .containsPattern("jdk +[\\d,.]+ +unknown +\\S+% stolen")
        .contains("with 2 threads", "ratio to jdk")
        .doesNotContain("A push", "JMH");
  }

  @Test
  void ratiosAreToTheBaseline() {
    Timings timings = new Timings("Title", "abp");
    timings.add("dynamic", 5, 0.25, "");
    timings.add("abp", 4, Double.NaN, "");
    StringWriter out = new StringWriter();
    timings.print(new PrintWriter(out));
    assertThat(out.toString())
        .containsPattern("dynamic +5.00 +± 0.25 +1.25")
        .containsPattern("abp +4.00 +unknown +1.00");
  }

  @Test
  void commasSeparateKindsButNotTheirOptions() {
    DequesCommand command = new DequesCommand();
    new CommandLine(command).parseArgs("--deque", "abp,dynamic:node=64,group=1,lace");
    assertThat(command.kinds).containsExactly("abp", "dynamic:node=64,group=1", "lace");
  }

  @ParameterizedTest
  @CsvSource({
    "--deque nope, unknown deque kind 'nope'",
    "--deque linked-locking:x=1, unknown option 'x'",
    "--part nope, unknown part 'nope'",
    "--part mixed --deque abp, needs a general deque",
    "--threads 0, --threads must be",
    "--forks 0, --forks must be"
  })
  void badInputIsRefusedBeforeAnyFork(String arguments, String reason) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> run(arguments))
        .withMessageContaining(reason);
  }
}
