package dev.greyset.bench.sweep;

import static java.util.stream.Collectors.groupingBy;

import dev.greyset.bench.results.Configuration;
import dev.greyset.bench.results.Contender;
import dev.greyset.bench.results.Pairing;
import dev.greyset.bench.results.Row;
import dev.greyset.bench.results.Status;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A configuration to measure, and those that it is compared with.
 *
 * @param baseline the baseline kind with the same memory; the configuration itself for a control
 * @param roomy the same kind with the most memory of the sweep that it takes, unless this is that
 */
public record Task(
    Configuration configuration, Configuration baseline, @Nullable Configuration roomy) {

  /** The policy that gives up, and so has no time to compare once it overflows. */
  public static final String FAIL = "fail";

  /**
   * Finds each configuration's partners among those that differ from it only in contender and
   * budget. The baseline kind must be there at every budget. Of its policies, the first that
   * finishes is the baseline's, so that policies are compared too.
   */
  public static List<Task> pair(List<Configuration> plan, String baselineKind) {
    return pair(plan, baselineKind, any -> true);
  }

  /** As above, where a roomy partner must also be {@code accepted}. */
  static List<Task> pair(
      List<Configuration> plan, String baselineKind, Predicate<Configuration> accepted) {
    Map<Configuration.Key, List<Configuration>> cells =
        plan.stream().collect(groupingBy(Task::cell));
    return plan.stream()
        .map(c -> pair(c, Objects.requireNonNull(cells.get(cell(c))), baselineKind, accepted))
        .toList();
  }

  private static Task pair(
      Configuration c,
      List<Configuration> cell,
      String baselineKind,
      Predicate<Configuration> accepted) {
    Configuration baseline =
        cell.stream()
            .filter(
                other ->
                    other.contender().origin().equals(baselineKind) && budget(other) == budget(c))
            .min(Comparator.comparing(other -> other.overflow().equals(FAIL)))
            .orElseThrow();
    // With room to spare the policy never acts, so another will do if this one is not there.
    Configuration roomy =
        cell.stream()
            .filter(other -> other.kind().equals(c.kind()) && budget(other) > budget(c))
            .sorted(
                Comparator.comparingLong((Configuration other) -> -budget(other))
                    .thenComparing(other -> !other.overflow().equals(c.overflow())))
            .filter(accepted)
            .findFirst()
            .orElse(null);
    return new Task(c, baseline, c.overflow().equals(FAIL) ? null : roomy);
  }

  /** Equal for configurations that can take turns. */
  static Configuration.Key cell(Configuration c) {
    return c.with(c.heap(), new Contender(null, "", "", ""), null).key();
  }

  /** A kind's own sizes count as the most memory. */
  private static long budget(Configuration c) {
    return Objects.requireNonNullElse(c.stackBytes(), Long.MAX_VALUE);
  }

  boolean isControl() {
    return configuration.equals(baseline);
  }

  /** The baseline, and the roomy configuration if there is one. */
  List<Configuration> partners() {
    return roomy == null ? List.of(baseline) : List.of(baseline, roomy);
  }

  /** Whether these include its own and its partners'. */
  boolean isAmong(Set<Configuration.Key> keys) {
    return keys.contains(configuration.key())
        && partners().stream().map(Configuration::key).allMatch(keys::contains);
  }

  /** Whether a measured row was compared with the same partners. */
  boolean isAnsweredBy(Row row) {
    Pairing pairing = row.pairing();
    if (pairing == null || !pairing.baseline().is(baseline)) {
      return false;
    }
    Pairing.Partner partner = pairing.roomy();
    return roomy == null ? partner == null : partner != null && partner.is(roomy);
  }

  /** Whether a partner lacks a time that its policy cannot account for. */
  static boolean lostPartner(Row row) {
    return Objects.requireNonNull(row.pairing())
        .partners()
        .anyMatch(partner -> !partner.overflow().equals(FAIL) && partner.elapsed().contains(0L));
  }

  /**
   * Gives a row its partners' times.
   *
   * @param partners the partners' rows from the same turns or seeds
   */
  Row paired(Row row, Function<Configuration, Row> partners, long limitSeconds) {
    if (row.status() != Status.OK) {
      return row;
    }
    Function<Configuration, Pairing.Partner> partner =
        c -> Pairing.Partner.of(partners.apply(c), row.runs().size());
    return row.with(
        new Pairing(
            Pairing.Stop.FIXED,
            limitSeconds,
            partner.apply(baseline),
            roomy == null ? null : partner.apply(roomy)));
  }
}
