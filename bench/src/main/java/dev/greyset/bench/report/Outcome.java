package dev.greyset.bench.report;

import dev.greyset.bench.cli.Format;
import dev.greyset.bench.results.Comparisons;
import dev.greyset.bench.results.Pairing;
import dev.greyset.bench.results.Ratio;
import dev.greyset.bench.results.Summary;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A row's answer to one question, in the words that tables and plots share.
 *
 * @param text the ratio with its interval and verdict, or why there is none
 */
record Outcome(@Nullable Ratio ratio, String text) {
  /**
   * The row's time over its baseline's.
   *
   * @param stated the baseline that the reader has been told of; any other is named
   */
  static Outcome time(Summary row, Comparisons comparisons, String stated) {
    Pairing pairing = row.row().pairing();
    if (!row.isWhole()) {
      return none(row.trouble());
    }
    if (pairing == null) {
      String unit = row.row().configuration().simulated() ? " steps" : " ms";
      return none(Format.number(row.cost().orElseThrow().value()) + unit + ", not paired");
    }
    String baseline = pairing.baseline().contender().name();
    return comparisons
        .toBaseline(row.row())
        .map(ratio -> of(ratio, baseline.equals(stated) ? "" : " against " + baseline))
        .orElse(none("no time for " + baseline));
  }

  /** The row's time over that of its own kind with room to spare. */
  static Outcome overflow(Summary row, Comparisons comparisons) {
    if (!row.isWhole()) {
      return none(row.trouble());
    }
    if (row.overflowed() == 0) {
      return none("did not overflow");
    }
    boolean always =
        Optional.ofNullable(row.row().pairing())
            .map(Pairing::roomy)
            .filter(Pairing.Partner::overflowed)
            .isPresent();
    return comparisons
        .overflowCost(row.row())
        .map(ratio -> of(ratio, ""))
        .orElse(none(always ? "overflowed with both budgets" : "overflowed, cost unknown"));
  }

  /** The verdict's word; empty without a ratio. */
  String verdict() {
    return ratio == null ? "" : ratio.verdict().word();
  }

  private static Outcome none(String why) {
    return new Outcome(null, why);
  }

  private static Outcome of(Ratio ratio, String remark) {
    return new Outcome(ratio, ratio.judge() + remark);
  }
}
