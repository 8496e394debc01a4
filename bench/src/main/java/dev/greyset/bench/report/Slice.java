package dev.greyset.bench.report;

import static java.util.Comparator.comparingInt;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import dev.greyset.bench.results.Configuration;
import dev.greyset.bench.results.Study;
import dev.greyset.bench.results.Summary;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Rows of one study that agree in the {@code fixed} factors. Every chart and table is made from one
 * slice, which is how it compares like with like.
 */
record Slice(List<Summary> rows, Set<Factor> fixed) {
  /** Most workers first, then the least competing load, then the most memory. */
  private static final Comparator<Configuration> READING_ORDER =
      comparingInt((Configuration c) -> -c.threads())
          .thenComparingInt(Configuration::multiprogramming)
          .thenComparingLong(c -> -Objects.requireNonNullElse(c.stackBytes(), 0L));

  private static final String FEATURED_KIND = "dynamic";

  static Slice of(Study study) {
    return whole(study.rows().stream().map(Summary::new).toList());
  }

  static Slice whole(List<Summary> rows) {
    return new Slice(rows, Set.of());
  }

  /** Splits by every factor but the deque kind, the policy and these, in reading order. */
  List<Slice> comparisons(Factor... free) {
    Set<Factor> held = EnumSet.complementOf(EnumSet.of(Factor.DEQUE, free));
    held.remove(Factor.POLICY);
    Factor subject = held.contains(Factor.HEAP) ? Factor.HEAP : Factor.FAMILY;
    if (subject == Factor.HEAP) {
      held.remove(Factor.FAMILY);
    }
    return by(subject).stream()
        .flatMap(
            heap ->
                heap.by(held.toArray(Factor[]::new)).stream()
                    .sorted(Comparator.comparing(Slice::first, READING_ORDER)))
        .toList();
  }

  /** Splits the rows of searches into those that differ only in kind, workers and seed. */
  List<Slice> searches() {
    return by(Factor.HEAP, Factor.LOOP, Factor.LEVEL);
  }

  /** Splits by these factors too, in order of appearance. */
  List<Slice> by(Factor... factors) {
    Set<Factor> held = EnumSet.copyOf(List.of(factors));
    held.addAll(fixed);
    return rows.stream()
        .collect(groupingBy(row -> values(row, held), LinkedHashMap::new, toList()))
        .values()
        .stream()
        .map(part -> new Slice(part, held))
        .toList();
  }

  /** Splits into pairs of a deque kind and an overflow policy. */
  List<Slice> contenders() {
    return by(Factor.DEQUE, Factor.POLICY);
  }

  /** The kind of a row, with its policy if that differs here and can have mattered. */
  String nameOf(Summary row) {
    Configuration c = row.row().configuration();
    return policyMatters() || c.preset() != null ? withPolicy(row) : c.kind();
  }

  /** The kind of a row and its policy, unless a preset's name says that. */
  static String withPolicy(Summary row) {
    Configuration c = row.row().configuration();
    return c.kind() + (c.contender().hasPresetOverflow() ? "" : " + " + c.overflow());
  }

  boolean policyMatters() {
    return varies(Factor.POLICY)
        && (rows.stream().anyMatch(row -> row.overflowed() > 0)
            || contenders().size() > by(Factor.DEQUE).size());
  }

  Slice where(Predicate<Configuration> test) {
    return new Slice(rows.stream().filter(s -> test.test(s.row().configuration())).toList(), fixed);
  }

  boolean varies(Factor factor) {
    Object first = factor.value(first());
    return rows.stream().anyMatch(s -> !factor.value(s.row().configuration()).equals(first));
  }

  Configuration first() {
    return rows.get(0).row().configuration();
  }

  /** The kind that the first paired row was divided by. */
  Optional<String> baseline() {
    return rows.stream()
        .flatMap(row -> Stream.ofNullable(row.row().pairing()))
        .map(pairing -> pairing.baseline().contender().name())
        .findFirst();
  }

  boolean hasControl() {
    return rows.stream().anyMatch(row -> row.row().isControl());
  }

  /** The baseline, then the dynamic deque, then the others by name. */
  Comparator<String> kindOrder() {
    String baseline = baseline().orElse("abp");
    return Comparator.comparing((String kind) -> !kind.equals(baseline))
        .thenComparing(kind -> !kind.split("[:/]", 2)[0].equals(FEATURED_KIND))
        .thenComparing(Comparator.naturalOrder());
  }

  /** Says in a title whether the rows are simulated, since a chart may leave the page. */
  String titled(String title) {
    return title + " (" + mode() + ")";
  }

  String mode() {
    return first().simulated() ? "simulated" : "real threads";
  }

  /** What its runs' lengths are called. */
  String measure() {
    return first().simulated() ? "Steps" : "Time";
  }

  String budget() {
    return Factor.budget(first().stackBytes());
  }

  /** Puts into words those of the chosen factors in which all the rows agree. */
  String describe(Predicate<Factor> chosen) {
    return EnumSet.allOf(Factor.class).stream()
        .filter(factor -> factor != Factor.FAMILY || varies(Factor.HEAP))
        .filter(factor -> chosen.test(factor) && !varies(factor))
        .map(factor -> factor.phrase(first()))
        .collect(joining(", "));
  }

  private static List<Object> values(Summary row, Set<Factor> factors) {
    return factors.stream().map(factor -> factor.value(row.row().configuration())).toList();
  }
}
