package dev.greyset.bench.report;

import static dev.greyset.bench.results.RowBuilder.row;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.greyset.bench.results.ResultsTable;
import dev.greyset.bench.results.Row;
import dev.greyset.bench.results.RowBuilder;
import dev.greyset.bench.results.Status;
import dev.greyset.bench.results.Study;
import dev.greyset.bench.results.Summary;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FindingsTest {
  @Test
  void claimsOnlyTheDifferencesThatIntervalsSupport() {
    assertThat(
            findings(
                row(b -> b.succeed(30, 0, 10).deque = "abp"),
                row(b -> b.succeed(30, 0, 11).deque = "dynamic"),
                row(b -> b.succeed(30, 0, 30).deque = "locked")))
        .contains("With 2 threads and 64 KiB of stack memory, the lowest median was 11.5 ms (abp)")
        .contains("do not separate it from dynamic.")
        .contains("Clearly slower: locked (2.75×).");
  }

  @Test
  void claimsNothingFromFourRuns() {
    assertThat(
            findings(row(b -> b.succeed(4, 0, 10)), row(b -> b.succeed(4, 0, 99).deque = "locked")))
        .contains("4 runs cannot establish a difference")
        .doesNotContain("Clearly");
  }

  @Test
  void neverRanksRowsThatDifferInAnotherSetting() {
    assertThat(
            findings(
                row(b -> b.succeed(10, 0, 10).threads = 8),
                row(b -> b.succeed(10, 0, 99).deque = "locked")))
        .contains("abp took a median of")
        .doesNotContain("Clearly");
  }

  @Test
  void aKindThatOftenGivesUpDoesNotWinOnItsSurvivors() {
    assertThat(
            findings(
                row(b -> b.succeed(8, 0, 1).giveUp(12).level = 8),
                row(
                    b -> {
                      b.succeed(20, 0, 50).deque = "dynamic";
                      b.level = 8;
                    })))
        .contains("multiprogramming level 8")
        .contains(
            "abp completed 8 of 20 runs and dynamic 20 of 20. Their intervals do not overlap.")
        .contains("abp (12 of 20 runs) overflowed; dynamic did not.")
        .contains("dynamic took a median of");
  }

  @Test
  void completionIsComparedUnderOnePolicy() {
    assertThat(
            findings(
                row(b -> b.giveUp(10).overflow = "fail"),
                row(b -> b.deque = "chase-lev"),
                row(
                    b -> {
                      b.succeed(1, 0, 10).giveUp(9).deque = "lace";
                      b.overflow = "fail";
                    })))
        .contains("abp completed 0 of 10 runs and lace 1 of 10");
  }

  @Test
  void aSmallGapInCompletionMayBeChance() {
    assertThat(findings(row(b -> b.succeed(8, 0, 1).giveUp(2)), row(b -> b.deque = "dynamic")))
        .contains("may be chance");
  }

  @Test
  void theLeastMemoryLiesAboveEveryBudgetThatOverflowed() {
    assertThat(
            findings(
                budgeted("abp", 1, 0, 10),
                budgeted("abp", 2, 5, 30),
                row(
                    b -> {
                      b.stackBytes = 4096L;
                      b.status = Status.TIMED_OUT;
                    }),
                budgeted("abp", 8, 0, 10),
                budgeted("dynamic", 1, 0, 10),
                budgeted("dynamic", 8, 0, 10),
                budgeted("lace", 1, 9, 10),
                budgeted("lace", 8, 0, 10),
                budgeted("locked", 8, 1, 10)))
        .contains("1 KiB or less for dynamic; 8 KiB for lace and abp; more than 8 KiB for locked.")
        .contains("added time for abp (2.91× at 2 KiB); it made no clear difference for lace.");
  }

  @Test
  void saysSoIfOverflowingWasCheaper() {
    assertThat(findings(budgeted("abp", 1, 5, 10), budgeted("abp", 8, 0, 20)))
        .contains("saved time for abp (-49% at 1 KiB)");
  }

  @Test
  void simulatedFindingsSpeakOfSteps() {
    assertThat(
            findings(
                row(b -> b.simulated = true),
                row(
                    b -> {
                      b.succeed(10, 0, 20).deque = "locked";
                      b.simulated = true;
                    })))
        .contains("simulated workers", "simulated steps", "Clearly more steps")
        .doesNotContain(" ms", "slower", "time");
  }

  @Test
  void simulatedStepsNeverRankPolicies() throws IOException {
    Row[] real = {overflowing(false, "rescan", 10), overflowing(false, "locked-list", 20)};
    assertThat(findings(real)).contains("abp + rescan was clearly ahead");
    assertThat(ResultsTable.format(List.of(real))).doesNotContain(Summary.POLICY_CAVEAT);

    Row[] simulated = {overflowing(true, "rescan", 10), overflowing(true, "locked-list", 20)};
    List<Row> rows = List.of(simulated);
    assertThat(findings(simulated)).contains("took a median").doesNotContain("ahead", "Clearly");
    assertThat(new Figures(slice(simulated), new Plotter(rows)).sections().get(0).views())
        .hasSize(2);
    assertThat(ResultsTable.format(rows)).contains(Summary.POLICY_CAVEAT);
    assertThat(Page.render(List.of(new Study(rows)), List.of())).contains(Summary.POLICY_CAVEAT);
  }

  private static Row overflowing(boolean simulated, String policy, long millis) {
    return row(
        b -> {
          b.succeed(10, 5, millis).overflow = policy;
          b.simulated = simulated;
        });
  }

  @Test
  void reportsWrongMarksAndLostConfigurations() {
    Slice study =
        slice(
            row(b -> b.succeed(9, 0, 10).runs.add(RowBuilder.run(true, false, 1, 0))),
            row(
                b -> {
                  b.deque = "lace";
                  b.status = Status.REFUSED;
                }));

    assertThat(Findings.alarm(study).orElseThrow()).startsWith("1 run of abp completed with wrong");
    assertThat(Findings.overview(study)).contains("10 runs, of which 9", "no result: 1 refused.");
  }

  private static Row budgeted(String deque, long kibibytes, long overflows, long millis) {
    return row(
        b -> {
          b.succeed(10, overflows, millis).deque = deque;
          b.stackBytes = kibibytes << 10;
        });
  }

  static Slice slice(Row... rows) {
    return Slice.whole(Stream.of(rows).map(Summary::new).toList());
  }

  private static String findings(Row... rows) {
    return Findings.ofHeap(slice(rows)).stream().map(Findings.Finding::text).collect(joining("\n"));
  }
}
