package dev.greyset.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class LoopsCommandTest {
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  private int run(String arguments) {
    String line = "bench loops tree:objects=1K --warmup 0 --repeat 1 --millis 10 " + arguments;
    return Main.run(new PrintWriter(out), new PrintWriter(err), line.split(" ", -1));
  }

  @Test
  void givesARowForEachLoop() {
    assertThat(run("--loop plain,exactly-once")).isZero();
    assertThat(out.toString()).containsPattern("plain +2 .* 1.00 ").contains("exactly-once");
  }

  @Test
  void refusesAnUnknownLoopBeforeMeasuring() {
    assertThat(run("--loop plain,fast")).isEqualTo(2);
    assertThat(err.toString()).contains("unknown loop 'fast'").hasLineCount(1);
  }
}
