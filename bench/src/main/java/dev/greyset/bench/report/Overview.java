package dev.greyset.bench.report;

import static dev.greyset.bench.report.Factor.WORKERS;
import static java.util.Comparator.comparing;

import dev.greyset.bench.cli.Format;
import dev.greyset.bench.results.Comparisons;
import dev.greyset.bench.results.Pairing;
import dev.greyset.bench.results.Run;
import dev.greyset.bench.results.Summary;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** The table that a report opens with, for the page and the terminal alike. */
final class Overview {
  /**
   * @param style a class of report.css, or empty
   * @param hint what the page adds under the pointer, or empty
   */
  record Cell(String text, String style, String hint) {
    static final Cell BLANK = new Cell("");

    Cell(String text) {
      this(text, "", "");
    }
  }

  /** Columns under one heading. Every group of a table has as many rows as the others. */
  record Group(
      String title, String subtitle, boolean numeric, List<String> heads, List<List<Cell>> rows) {}

  /** A row of the table. Only a kind's first has its memory, which no policy affects. */
  private record Line(String kind, String policy, boolean first) {
    Optional<Summary> in(Slice slice) {
      return slice.where(c -> c.kind().equals(kind) && c.overflow().equals(policy)).rows().stream()
          .findFirst();
    }

    Slice ofKind(Slice slice) {
      return slice.where(c -> first && c.kind().equals(kind));
    }
  }

  private static final String RATIO = "ratio (95% interval)";

  private final Comparisons comparisons;
  private final Slice shown;
  private final List<Line> lines = new ArrayList<>();

  private Overview(Subject subject, Comparisons comparisons) {
    this.comparisons = comparisons;
    shown = subject.shown();
    Stream.concat(Stream.of(shown), subject.search().stream())
        .flatMap(slice -> slice.rows().stream())
        .map(row -> row.row().configuration().kind())
        .distinct()
        .sorted(shown.kindOrder())
        .forEach(this::addLines);
  }

  static List<Group> of(Subject subject, Comparisons comparisons) {
    Overview table = new Overview(subject, comparisons);
    List<Group> groups = new ArrayList<>();
    groups.add(table.kinds());
    groups.add(subject.search().map(table::searched).orElseGet(() -> table.tested(subject)));
    List<Slice> ends = subject.ends();
    if (!ends.isEmpty()) {
      Slice roomy = ends.get(ends.size() - 1);
      groups.add(table.time(roomy));
      groups.add(table.overflow(ends.get(0), roomy));
    }
    return groups;
  }

  /** The control's policy comes first, or else one that has both budgets, and finishes. */
  private void addLines(String kind) {
    List<String> policies =
        shown.where(c -> c.kind().equals(kind)).contenders().stream()
            .sorted(
                comparing((Slice s) -> !s.hasControl())
                    .thenComparing(s -> -s.rows().size())
                    .thenComparing(s -> s.first().overflow().equals("fail")))
            .map(slice -> slice.first().overflow())
            .toList();
    lines.add(new Line(kind, policies.isEmpty() ? "" : policies.get(0), true));
    policies.stream().skip(1).forEach(policy -> lines.add(new Line(kind, policy, false)));
  }

  private Group kinds() {
    return new Group("", "", false, List.of("kind"), rows(line -> List.of(name(line))));
  }

  private Cell name(Line line) {
    return line.in(shown).filter(row -> row.row().isControl()).isPresent()
        ? new Cell(line.kind + " (control)", "kind", "the baseline in one JVM against itself")
        : new Cell(line.kind, line.first ? "kind" : "absent", "");
  }

  private Group searched(Slice search) {
    List<Slice> counts = search.by(WORKERS);
    return new Group(
        "Least memory, KiB",
        search.first().simulated() ? "simulated workers:" : "real threads:",
        true,
        counts.stream().map(count -> Format.count(count.first().threads())).toList(),
        rows(line -> counts.stream().map(count -> need(line.ofKind(count))).toList()));
  }

  private static Cell need(Slice seeds) {
    return seeds.rows().isEmpty()
        ? Cell.BLANK
        : LeastMemory.searched(seeds)
            .map(need -> new Cell(need.kibibytes(), "", need.choice()))
            .orElse(new Cell(LeastMemory.trouble(seeds), "absent", ""));
  }

  private Group tested(Subject subject) {
    Slice budgets = subject.conditions();
    if (budgets.where(c -> c.stackBytes() != null).rows().isEmpty()) {
      return new Group(
          "Peak memory, KiB",
          budgets.mode(),
          true,
          List.of("deques and policy"),
          rows(line -> List.of(line.in(budgets).map(Overview::peak).orElse(Cell.BLANK))));
    }
    return new Group(
        "Least tested budget",
        budgets.mode() + ", no search",
        false,
        List.of("without overflow"),
        rows(
            line -> List.of(new Cell(line.first ? LeastMemory.tested(line.ofKind(budgets)) : ""))));
  }

  private static Cell peak(Summary row) {
    return row.median(run -> (run.peakStackBytes() + run.peakOverflowBytes()) / 1024.0)
        .map(kibibytes -> new Cell(Format.number(kibibytes.value())))
        .orElse(Cell.BLANK);
  }

  private Group time(Slice roomy) {
    String baseline = shown.baseline().orElse("");
    return new Group(
        roomy.measure() + (baseline.isEmpty() ? "" : " against " + baseline),
        roomy.mode() + ", " + roomy.budget(),
        false,
        List.of(baseline.isEmpty() ? "median" : RATIO),
        rows(line -> List.of(line.in(roomy).map(row -> time(row, baseline)).orElse(Cell.BLANK))));
  }

  private Cell time(Summary row, String baseline) {
    Outcome outcome = Outcome.time(row, comparisons, baseline);
    return cell(outcome, row.isWhole() && row.overflowed() > 0 ? ", overflowed" : "", "");
  }

  private Group overflow(Slice scarce, Slice roomy) {
    if (scarce.first().stackBytes() == null) {
      // Nobody was short of memory, so there is no cost to tell.
      return new Group("", "", false, List.of("policy"), rows(line -> List.of(policy(line))));
    }
    String against =
        scarce.equals(roomy) || shown.baseline().isEmpty() ? "" : " against " + roomy.budget();
    return new Group(
        "Cost of overflowing, and extra memory",
        scarce.mode() + ", " + scarce.budget() + against,
        false,
        List.of("policy", shown.baseline().isEmpty() ? "outcome" : RATIO, "extra"),
        rows(
            line ->
                List.of(
                    policy(line),
                    line.in(scarce)
                        .map(row -> overflow(row, roomy))
                        .orElse(new Cell("not run", "absent", "")),
                    line.in(scarce).map(Overview::beyondBudget).orElse(Cell.BLANK))));
  }

  /** A preset's own is shown without its options, which would fill the line. */
  private Cell policy(Line line) {
    return line.in(shown)
            .filter(row -> row.row().configuration().contender().hasPresetOverflow())
            .isPresent()
        ? new Cell(line.policy.split(":", 2)[0], "", line.policy)
        : new Cell(line.policy);
  }

  /** Names the budget that the row is compared with, if its kind refused that of the heading. */
  private Cell overflow(Summary row, Slice roomy) {
    Outcome outcome = Outcome.overflow(row, comparisons);
    String against =
        Optional.ofNullable(row.row().pairing())
            .map(Pairing::roomy)
            .map(partner -> Factor.budget(partner.stackBytes()))
            .filter(budget -> outcome.ratio() != null && !budget.equals(roomy.budget()))
            .map(budget -> " against " + budget)
            .orElse("");
    String often = "overflowed in %d of %d runs".formatted(row.overflowed(), row.runs());
    return cell(outcome, against, row.overflowed() > 0 ? often : "");
  }

  private static Cell beyondBudget(Summary row) {
    long most = row.row().runs().stream().mapToLong(Run::peakOverflowBytes).max().orElse(0);
    String brief = Format.bytes(most).replaceAll(" |i?B", "");
    return row.isWhole() && row.overflowed() > 0
        ? new Cell(brief, "", Format.bytes(most) + " beyond the budget")
        : Cell.BLANK;
  }

  private static Cell cell(Outcome outcome, String remark, String hint) {
    String style = outcome.ratio() == null ? "absent" : outcome.verdict();
    return new Cell(outcome.text() + remark, style, hint);
  }

  private List<List<Cell>> rows(Function<Line, List<Cell>> cells) {
    return lines.stream().map(cells).toList();
  }
}
