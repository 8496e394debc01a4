package dev.greyset.bench.report;

import static dev.greyset.bench.report.Studies.search;
import static org.assertj.core.api.Assertions.assertThat;

import dev.greyset.bench.results.Row;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;

class LeastMemoryChartTest {
  @Test
  @Tag("thorough")
  void isAFileWithFourDistinctLinesLedByTheBaselineAndDynamic(@TempDir Path directory)
      throws Exception {
    List<Row> rows = new ArrayList<>(Studies.usual());
    rows.add(search("<a&b>\001", 16, 1, 1024, ""));
    rows.add(search("abp-twin", 16, 1, 32 << 10, ""));
    rows.add(search("abp-twin", 64, 1, 128 << 10, ""));
    rows.add(search("chase-lev", 16, 1, 5000, ""));
    rows.add(search("fifth", 16, 1, 6000, ""));

    Report.write(rows, directory, note -> {});

    Document svg =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(directory.resolve(Report.LEAST_MEMORY).toFile());
    assertThat(svg.getDocumentElement().getTextContent().lines())
        .containsSubsequence("abp", "dynamic", "<a&b>?", "chase-lev")
        .contains("Least memory without overflow (simulated)", "128 KiB")
        .contains("app.hprof, multiprogramming level 1, plain loop")
        .doesNotContain("abp-twin", "fifth");
  }
}
