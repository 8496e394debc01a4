package dev.greyset.bench.benchmarks.peers.programs;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;

class ProgramsTest {
  @Test
  void theProgramsDoTheirWork() throws Exception {
    Document report = (Document) XsltProgram.run(50).get(2);
    assertThat(report.getElementsByTagName("section").getLength()).isEqualTo(50);
    assertThat(JacksonProgram.run(100).get(0)).hasSizeBetween(30, 50);
  }
}
