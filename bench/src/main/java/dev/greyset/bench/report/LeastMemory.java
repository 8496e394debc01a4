package dev.greyset.bench.report;

import static java.util.Comparator.comparingLong;

import dev.greyset.bench.cli.Format;
import dev.greyset.bench.results.Row;
import dev.greyset.bench.results.Summary;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Predicate;
import java.util.stream.LongStream;

/**
 * The memory with which one kind and number of workers never overflow, over all seeds searched.
 *
 * @param bytes what the neediest seed takes
 * @param fewestBytes what the least needy takes
 * @param chosen the options that the kind chose for itself with {@code bytes}
 */
record LeastMemory(long bytes, long fewestBytes, String chosen) {
  /** Empty if any search gave no answer, since that seed may have been the neediest. */
  static Optional<LeastMemory> searched(Slice seeds) {
    if (!trouble(seeds).isEmpty()) {
      return Optional.empty();
    }
    List<Row> rows =
        seeds.rows().stream().map(Summary::row).sorted(comparingLong(LeastMemory::budget)).toList();
    Row neediest = rows.get(rows.size() - 1);
    return Optional.of(
        new LeastMemory(budget(neediest), budget(rows.get(0)), neediest.chosenOptions()));
  }

  /** Why the searches gave no answer; empty if they gave one. */
  static String trouble(Slice seeds) {
    return seeds.rows().stream()
        .filter(row -> !row.isWhole())
        .map(Summary::trouble)
        .findFirst()
        .orElse("");
  }

  /**
   * For want of a search: the least tested budget at and above which no run of a kind overflowed. A
   * budget that gave no measurement, or wrong marks, is evidence for neither side.
   */
  static String tested(Slice kind) {
    long tooLittle = budgets(kind, row -> row.overflowed() > 0).max().orElse(0);
    OptionalLong enough = budgets(kind, Summary::isWhole).filter(b -> b > tooLittle).min();
    if (enough.isEmpty()) {
      return tooLittle == 0 ? "not measured" : "more than " + Format.bytes(tooLittle);
    }
    return Format.bytes(enough.getAsLong()) + (tooLittle == 0 ? " or less" : "");
  }

  /** In one unit, so that a column can be compared at a glance. */
  String kibibytes() {
    String range =
        fewestBytes == bytes ? "" : " (from " + Format.number(fewestBytes / 1024.0) + ")";
    return Format.number(bytes / 1024.0) + range;
  }

  String choice() {
    return chosen.isEmpty() ? "" : "chose " + chosen;
  }

  private static LongStream budgets(Slice kind, Predicate<Summary> test) {
    return kind.where(c -> c.stackBytes() != null).rows().stream()
        .filter(test)
        .mapToLong(row -> budget(row.row()));
  }

  private static long budget(Row row) {
    return Objects.requireNonNull(row.configuration().stackBytes());
  }
}
