package dev.greyset.bench.results;

import dev.greyset.bench.results.Pairing.Partner;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The paired ratios of rows, with intervals that hold all together with 95% confidence.
 *
 * <p>There is no ratio unless every run on both sides succeeded: those that survive are no fair
 * sample. Nor has a row without a {@link Pairing} any.
 *
 * @param count how many ratios there are in all
 */
public record Comparisons(int count) {
  /** For everything in one report. */
  public static Comparisons of(List<Study> studies) {
    Comparisons each = new Comparisons(1);
    long ratios =
        studies.stream().flatMap(study -> study.rows().stream()).flatMap(each::ratios).count();
    return new Comparisons((int) Math.max(1, ratios));
  }

  /** The row's time over its baseline's. */
  public Optional<Ratio> toBaseline(Row row) {
    return Optional.ofNullable(row.pairing()).flatMap(pairing -> ratio(row, pairing.baseline()));
  }

  /** If the row overflowed: its time over that of its own kind with room not to. */
  public Optional<Ratio> overflowCost(Row row) {
    return Optional.ofNullable(row.pairing())
        .map(Pairing::roomy)
        .filter(roomy -> !roomy.overflowed() && new Summary(row).overflowed() > 0)
        .flatMap(roomy -> ratio(row, roomy));
  }

  /** Both of those, as far as they exist. */
  public Stream<Ratio> ratios(Row row) {
    return Stream.concat(toBaseline(row).stream(), overflowCost(row).stream());
  }

  private Optional<Ratio> ratio(Row row, Partner partner) {
    double[] times = row.runs().stream().mapToDouble(Run::elapsed).toArray();
    double[] others = partner.elapsed().stream().mapToDouble(Long::doubleValue).toArray();
    if (!new Summary(row).isWhole() || StatUtils.min(times) == 0 || StatUtils.min(others) == 0) {
      return Optional.empty();
    }
    double[] logs = Ratio.logsByLaunch(times, others, row.runsPerSample());
    return Optional.of(Ratio.of(logs, count, Objects.requireNonNull(row.pairing()).stop()));
  }
}
