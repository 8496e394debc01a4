package dev.greyset.bench.report;

import static dev.greyset.bench.report.Studies.ROOMY;
import static dev.greyset.bench.report.Studies.SCARCE;
import static dev.greyset.bench.report.Studies.search;
import static dev.greyset.bench.report.Studies.timed;
import static dev.greyset.bench.results.RowBuilder.row;
import static org.assertj.core.api.Assertions.assertThat;

import dev.greyset.bench.results.Pairing;
import dev.greyset.bench.results.Row;
import dev.greyset.bench.results.RowBuilder;
import dev.greyset.bench.results.Status;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The overview and its remarks, as the terminal shows them. */
class ResultsTableTest {
  @Test
  void theDefaultStudyIsOneTableAndThreeLines() {
    assertThat(usualWith().lines())
        .containsExactly(
            "app.hprof, 1,000 objects",
            "",
            "|Least memory, KiB|Time against abp|Cost of overflowing, and extra memory",
            "|simulated workers:|real threads, 1 MiB|real threads, 4 KiB against 1 MiB",
            "kind|16|64|ratio (95% interval)|policy|ratio (95% interval)|extra",
            "abp (control)|32|128|1.00 (1.00-1.00) same|private-stack|3.00 (3.00-3.00) slower|512",
            "abp|locked-list|5.00 (5.00-5.00) slower|512",
            "dynamic|2|3|2.00 (2.00-2.00) slower|rescan|did not overflow",
            "",
            "Real threads on Some CPU, 8 CPUs, Linux amd64, Some VM 17.",
            "2 real threads, multiprogramming level 1, plain loop, seed 1.",
            "5 launches each, a fixed number. Intervals hold all together with 95% confidence.");
  }

  @Test
  void severalSeedsGiveTheGreatestNeedAndTheRange() {
    assertThat(usualWith(search("abp", 16, 2, 40 << 10, ""), search("abp", 16, 3, 30 << 10, "")))
        .contains("abp (control)|40 (from 30)|128|");
  }

  @Test
  void aSweepIsShownAtItsMostWorkersAndLeastLoadAndThenInFull() {
    String text =
        usualWith(
            timed("dynamic", "rescan", ROOMY, 5, b -> b.threads = 8),
            timed(
                "dynamic",
                "rescan",
                ROOMY,
                70,
                b -> {
                  b.threads = 8;
                  b.level = 2;
                }));

    assertThat(text.split("Every configuration", -1))
        .satisfiesExactly(
            table ->
                assertThat(table)
                    .contains(
                        "0.50 (0.50-0.50) faster",
                        "8 real threads, multiprogramming level 1",
                        "most workers")
                    .doesNotContain("slower"),
            rest -> assertThat(rest).contains("7.00 (7.00-7.00) slower", "same (control)"));
  }

  @Test
  void saysWhyTheLaunchesStopped() {
    Row precise = stopped(timed("abp", "private-stack", ROOMY, 10, b -> {}), Pairing.Stop.PRECISE);
    Row late =
        stopped(
            timed("dynamic", "rescan", ROOMY, 10, b -> b.launches = 2), Pairing.Stop.TIME_LIMIT);

    assertThat(format(precise)).contains("5 launches each, until within ±5%.");
    assertThat(format(late)).contains("2 launches each, until the time limit of 1 min 30 s.");
  }

  @Test
  void warnsOfAControlThatDiffersEvenUnderOtherConditions() {
    assertThat(usualWith(timed("abp", "private-stack", ROOMY, 12, b -> b.threads = 1)))
        .contains("Warning: a control came out slower than itself, at 1.20");
  }

  @Test
  void rowsWithoutAPairingGetTheirMediansAndTestedBudgetsButNoVerdict() {
    String text =
        format(
            row(b -> b.succeed(9, 0, 10)),
            row(b -> b.succeed(9, 5, 10).stackBytes = SCARCE),
            row(b -> b.succeed(9, 5, 90).deque = "lace"),
            row(b -> b.succeed(9, 0, 10).deque = "locked"));

    assertThat(text)
        .contains("Least tested budget", "no search", "No verdicts")
        .contains("abp|64 KiB|10.4 ms, not paired|rescan|overflowed, cost unknown")
        .contains("lace|more than 64 KiB|90.4 ms, not paired, overflowed", "locked|64 KiB or less")
        .doesNotContain("slower", "faster", "same", "unresolved");
  }

  @Test
  void pairedRowsArePreferredToOthersWithTheSameWorkersAndLoad() {
    assertThat(usualWith(row(b -> {})))
        .contains("abp (control)|32|128|1.00")
        .doesNotContain("No verdicts");
  }

  @Test
  void stepsAreNeverShownAsTime() {
    assertThat(format(row(b -> b.simulated = true)))
        .contains("simulated", "10,450,000 steps")
        .doesNotContain(" ms", "real threads");
  }

  @Test
  void whatWentWrongShowsWithItsReasonAndNoControlCharacters() {
    String text =
        format(
            row(
                b -> {
                  b.giveUp(7).succeed(3, 0, 10).overflow = "fail";
                  b.stackBytes = SCARCE;
                }),
            row(b -> b.succeed(9, 0, 10).runs.add(RowBuilder.run(true, false, 1, 0))),
            row(
                b -> {
                  b.deque = "lace";
                  b.status = Status.TIMED_OUT;
                  b.message = "after\033[2J 5 s";
                }));

    assertThat(text)
        .contains("|fail|3 of 10 runs completed", "lace: timed out: after")
        .contains("Warning: 1 run of abp completed with wrong marks", "abp: WRONG MARKS in 1 of 10")
        .doesNotContain("\033");
  }

  @Test
  void aShardOfSearchesAloneHasATable() {
    assertThat(format(search("dynamic", 16, 1, 2048, ""))).contains("kind|16", "dynamic|2");
  }

  private static Row stopped(Row row, Pairing.Stop why) {
    return row.with(new Pairing(why, 90, row.pairing().baseline(), null));
  }

  private static String usualWith(Row... more) {
    return format(Stream.concat(Studies.usual().stream(), Stream.of(more)).toArray(Row[]::new));
  }

  /** With a bar for each gap between columns. */
  private static String format(Row... rows) {
    return ResultsTable.format(List.of(rows)).replaceAll("  +", "|");
  }
}
