package dev.greyset.bench.results;

import static dev.greyset.bench.results.RowBuilder.row;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Merging rows, and the CSV that is made from them. */
class StudyTest {
  private static final Environment OTHER_JVM =
      new Environment(
          "0.1.0",
          "Some VM 25",
          List.of("-Xmx2g"),
          "Linux amd64",
          "Some CPU",
          8,
          16L << 30,
          "node1");
  private static final Environment LIKE_NODE =
      new Environment(
          "0.1.0",
          "Some VM 17",
          List.of("-Xmx2g"),
          "Linux amd64",
          "Some CPU",
          8,
          16L << 30,
          "node2");

  private final List<String> notes = new ArrayList<>();

  @Test
  void keepsPlatformsAndSimulationsApart() {
    Row here = row(b -> {});
    Row likeNode =
        row(
            b -> {
              b.environment = LIKE_NODE;
              b.deque = "lace";
            });
    Row otherJvm = row(b -> b.environment = OTHER_JVM);
    Row simulated = row(b -> b.simulated = true);

    assertThat(Study.of(List.of(here, otherJvm, simulated, likeNode), notes::add))
        .extracting(Study::rows)
        .containsExactly(List.of(here, likeNode), List.of(otherJvm), List.of(simulated));
    assertThat(notes).singleElement().asString().contains("2 different machines or JVMs");
  }

  @Test
  void theOrderOfArrivalDoesNotShow() {
    Row abp = row(b -> {});
    Row lace = row(b -> b.deque = "lace");
    Row wide = row(b -> b.threads = 16);

    assertThat(Study.of(List.of(wide, lace, abp), notes::add).get(0).rows())
        .containsExactly(abp, lace, wide);
  }

  @Test
  void keepsTheLastMeasurementOfAConfiguration() {
    Row old = row(b -> {});
    Row rerun = row(b -> b.succeed(10, 0, 20));
    Row crashed = row(b -> b.status = Status.FAILED);

    assertThat(Study.of(List.of(old, old, rerun, crashed), notes::add).get(0).rows())
        .containsExactly(rerun);
    assertThat(notes.get(0)).contains("1 exact duplicate");
    assertThat(notes.get(1)).contains("2 rows");
  }

  @Test
  void aRerunDoesNotHideWrongMarks() {
    Row wrong = row(b -> b.succeed(9, 0, 10).runs.add(RowBuilder.run(true, false, 1, 0)));

    assertThat(Study.of(List.of(wrong, row(b -> {})), notes::add).get(0).rows())
        .containsExactly(wrong);
  }

  @Test
  void onlyRunsThatSucceededAreTimes() throws IOException {
    CSVRecord line =
        csv(row(b -> b.giveUp(6).succeed(3, 0, 10).runs.add(RowBuilder.run(true, false, 1, 0))));

    assertThat(line.toMap())
        .containsEntry("markMillis", "10.1")
        .containsEntry("markMillisLow", "10")
        .containsEntry("confidence", "0.75")
        .containsEntry("completion", "0.3")
        .containsEntry("wrongRuns", "1")
        .containsEntry("overflowedRuns", "6")
        .containsEntry("steps", "");
    assertThat(csv(row(b -> b.giveUp(5))).get("markMillis")).isEmpty();
    assertThat(csv(row(b -> b.succeed(3, 0, 10).status = Status.TIMED_OUT)).toMap())
        .containsEntry("markMillis", "")
        .containsEntry("completion", "");
  }

  @Test
  void stepsAreNeverShownAsTime() throws IOException {
    Row simulated = row(b -> b.simulated = true);

    assertThat(csv(simulated).toMap())
        .containsEntry("steps", "10450000")
        .containsEntry("markMillis", "");
  }

  @ParameterizedTest
  @ValueSource(strings = {"=1+1", "+1", "-1", "@SUM(A1)", "\t=1", "\r=1", "  =1", "'quoted"})
  void aNameThatASpreadsheetWouldEvaluateGetsAnApostrophe(String name) throws IOException {
    assertThat(csv(named(name)).get("heap")).isEqualTo("'" + name);
  }

  @ParameterizedTest
  @ValueSource(strings = {"a,b", "say \"x\",=1", "two\nlines", "tree:objects=1M", "日本"})
  void anyOtherNameComesBackUnchanged(String name) throws IOException {
    assertThat(csv(named(name)).get("heap")).isEqualTo(name);
  }

  private static Row named(String name) {
    return row(b -> b.heap = new HeapInfo(name, "id", 1, 0, 1));
  }

  private CSVRecord csv(Row row) throws IOException {
    String text = ResultsCsv.format(Study.of(List.of(row), notes::add));
    try (CSVParser parser = CSVParser.parse(text, CSVFormat.RFC4180.builder().setHeader().get())) {
      List<CSVRecord> lines = parser.getRecords();
      assertThat(lines).singleElement().matches(CSVRecord::isConsistent);
      return lines.get(0);
    }
  }
}
