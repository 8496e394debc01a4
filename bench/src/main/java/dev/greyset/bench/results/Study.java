package dev.greyset.bench.results;

import dev.greyset.bench.cli.Format;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * Rows that may be compared: those timed on one {@link Environment#platform}, or those simulated
 * under one cost model, which do not depend on the machine. The rows of {@link Search}es make
 * studies of their own. A study has at least one row, and one per configuration.
 */
public record Study(List<Row> rows) {
  /** A sweep runs in shuffled order, and files may be merged in any, so arrival means nothing. */
  private static final Comparator<Configuration> ORDER =
      Comparator.comparingLong((Configuration c) -> c.heap().objects())
          .thenComparing(c -> c.heap().identity())
          .thenComparingInt(Configuration::threads)
          .thenComparingInt(Configuration::multiprogramming)
          .thenComparingLong(c -> Objects.requireNonNullElse(c.stackBytes(), Long.MAX_VALUE))
          .thenComparing(Configuration::loop)
          .thenComparingLong(Configuration::seed)
          .thenComparing(Configuration::kind)
          .thenComparing(Configuration::overflow);

  public Study {
    rows = rows.stream().sorted(Comparator.comparing(Row::configuration, ORDER)).toList();
  }

  /**
   * Sorts rows into studies. Of several rows for one configuration, the last is kept, except that a
   * row with wrong marks is never hidden and a measured row never yields to an unmeasured one.
   *
   * @param notes told of rows that were left out, and of platforms that were kept apart
   */
  public static List<Study> of(List<Row> rows, Consumer<String> notes) {
    Map<String, Map<Configuration.Key, Row>> byTitle = new LinkedHashMap<>();
    for (Row row : rows) {
      byTitle
          .computeIfAbsent(title(row), title -> new LinkedHashMap<>())
          .merge(row.key(), row, (old, next) -> rank(old) > rank(next) ? old : next);
    }
    List<Study> studies = new ArrayList<>();
    byTitle.values().forEach(kept -> studies.add(new Study(List.copyOf(kept.values()))));

    long distinct = rows.stream().distinct().count();
    long superseded = distinct - studies.stream().mapToLong(study -> study.rows.size()).sum();
    long platforms =
        studies.stream().filter(study -> !study.simulated() && !study.searched()).count();
    if (distinct < rows.size()) {
      notes.accept("Left out " + Format.count(rows.size() - distinct, "exact duplicate") + ".");
    }
    if (superseded > 0) {
      notes.accept(
          "Left out %s whose configuration was run more than once; the last measurement is used."
              .formatted(Format.count(superseded, "row")));
    }
    if (platforms > 1) {
      notes.accept(
          "The times come from %d different machines or JVMs, which are reported separately."
              .formatted(platforms));
    }
    return studies;
  }

  public boolean simulated() {
    return rows.get(0).configuration().simulated();
  }

  /** Whether the rows are those of {@link Search}es. */
  public boolean searched() {
    return rows.get(0).search() != null;
  }

  public String title() {
    return title(rows.get(0));
  }

  private static String title(Row row) {
    String model = row.costModel() == Row.COST_MODEL ? "" : " (cost model " + row.costModel() + ")";
    String where =
        row.configuration().simulated()
            ? "Simulated workers" + model
            : "Real threads on " + row.environment().platform();
    return where + (row.search() == null ? "" : ": least memory");
  }

  private static int rank(Row row) {
    return new Summary(row).wrong() > 0 ? 2 : row.status() == Status.OK ? 1 : 0;
  }
}
