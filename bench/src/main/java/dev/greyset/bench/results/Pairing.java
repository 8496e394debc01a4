package dev.greyset.bench.results;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a row's runs took turns with. A row carries its partners' times itself, so that it keeps its
 * ratios in whatever files it is split or merged into.
 *
 * @param limitSeconds the time limit that was in force, or 0 if the number of launches was fixed
 * @param roomy the row's own kind with the most memory of the sweep; null if the row has that
 */
public record Pairing(Stop stop, long limitSeconds, Partner baseline, @Nullable Partner roomy) {
  /**
   * Why there were no further launches, and the share of an interval's risk that this leaves it.
   * Where launches are added as needed, both ways of ending may err, so they divide the risk.
   */
  public enum Stop {
    /** Their number was settled beforehand. */
    FIXED(1),
    /**
     * The row's ratios had become {@link Ratio#isPrecise precise}. This way of ending gets a fifth,
     * and then a fifth of that, since it favours samples whose spread is small by chance: in
     * simulations of up to 200 comparisons, that multiplied its risk by up to 5.
     */
    PRECISE(0.2 / 5),
    TIME_LIMIT(0.8);

    final double shareOfRisk;

    Stop(double shareOfRisk) {
      this.shareOfRisk = shareOfRisk;
    }

    /** The word used in files. */
    @JsonValue
    public String word() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /**
   * A configuration that differs from the row's in its contender and its budget at most.
   *
   * @param overflowed whether any of its runs did
   * @param elapsed its time in the turn of each of the row's runs; 0 if it did not succeed
   */
  public record Partner(
      String deque,
      String overflow,
      @Nullable Long stackBytes,
      boolean overflowed,
      List<Long> elapsed,
      String steal,
      @Nullable String preset) {

    public Partner {
      Require.present("steal", steal);
      Require.present("deque", deque);
      Require.present("overflow", overflow);
      elapsed = Require.elements("elapsed", elapsed);
      elapsed.forEach(time -> Require.atLeast(0, "a partner's time", time));
    }

    /** With the default steal policy, and no preset. */
    public Partner(
        String deque,
        String overflow,
        @Nullable Long stackBytes,
        boolean overflowed,
        List<Long> elapsed) {
      this(deque, overflow, stackBytes, overflowed, elapsed, Contender.USUAL_STEAL, null);
    }

    /** The partner of {@code turns} runs, from a row that may have none. */
    public static Partner of(Row row, int turns) {
      Configuration c = row.configuration();
      List<Long> elapsed =
          row.status() == Status.OK
              ? row.runs().stream().map(run -> run.succeeded() ? run.elapsed() : 0).toList()
              : Collections.nCopies(turns, 0L);
      boolean overflowed = new Summary(row).overflowed() > 0;
      return new Partner(
          c.deque(), c.overflow(), c.stackBytes(), overflowed, elapsed, c.steal(), c.preset());
    }

    public Contender contender() {
      return new Contender(preset, deque, overflow, steal);
    }

    public boolean is(Configuration c) {
      return contender().equals(c.contender()) && Objects.equals(stackBytes, c.stackBytes());
    }

    private Partner and(Partner later) {
      List<Long> all = Stream.concat(elapsed.stream(), later.elapsed.stream()).toList();
      return new Partner(
          deque, overflow, stackBytes, overflowed || later.overflowed, all, steal, preset);
    }
  }

  public Pairing {
    Require.present("stop", stop);
    Require.present("baseline", baseline);
    Require.atLeast(0, "limitSeconds", limitSeconds);
  }

  public Stream<Partner> partners() {
    return Stream.concat(Stream.of(baseline), Stream.ofNullable(roomy));
  }

  /** With the turns of later launches against the same partners. */
  Pairing and(Pairing later) {
    Partner bothRoomy = roomy == null || later.roomy == null ? null : roomy.and(later.roomy);
    return new Pairing(later.stop, later.limitSeconds, baseline.and(later.baseline), bothRoomy);
  }

  Pairing stopped(Stop why) {
    return new Pairing(why, limitSeconds, baseline, roomy);
  }
}
