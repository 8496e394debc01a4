package dev.greyset.bench.benchmarks.paper;

import static org.assertj.core.api.Assertions.assertThat;

import dev.greyset.bench.Invocation;
import dev.greyset.bench.results.Row;
import dev.greyset.bench.results.Summary;
import java.nio.file.Path;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;

class PaperTest {
  @Test
  @Tag("thorough")
  void abpGetsTheLeastThatSufficesAloneAndDynamicGetsTheSame(@TempDir Path directory)
      throws Exception {
    String line =
        "bench paper --objects 2K --workers 4 --levels 2 --repeat 3 --mode simulated --out";
    assertThat(Invocation.of(line, directory).exits(0).out())
        .contains("Figure 7", "abp, simulated");
    List<Row> rows = Invocation.rows(directory);
    long budget = rows.get(0).configuration().stackBytes();
    assertThat(rows).hasSize(4).allMatch(row -> row.configuration().stackBytes() == budget);
    assertThat(rows)
        .filteredOn(
            row ->
                row.configuration().deque().equals("abp")
                    && row.configuration().multiprogramming() == 1)
        .singleElement()
        .matches(row -> new Summary(row).isWhole());
    assertThat(Invocation.rows(directory.resolve("search")))
        .anyMatch(
            row ->
                !new Summary(row).isWhole() && row.configuration().stackBytes() >= 0.97 * budget);
    Document svg =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(directory.resolve("completion.svg").toFile());
    assertThat(svg.getDocumentElement().getTextContent())
        .contains("abp, simulated", "dynamic, simulated", "Multiprogramming level");
  }
}
