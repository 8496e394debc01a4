package dev.greyset.deques.weak;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The shipped deques work on weak memory, and stop working if an ordered access is weakened. */
class FencesTest {
  private static final Sites SITES = Sites.SHIPPED;

  /** Over ten times what the rarest failure takes. The search ends at the first. */
  private static final int MOST_TRIALS = 500_000;

  private static final Map<String, List<Subject>> reaching = new HashMap<>();

  @BeforeAll
  static void runEveryKindBriefly() {
    for (Subject subject : Subject.ALL) {
      for (String site : SITES.reachedBy(() -> passes(subject, 60, NestedScheduler::new))) {
        reaching.computeIfAbsent(site, unused -> new ArrayList<>()).add(subject);
      }
    }
  }

  @AfterEach
  void restore() {
    SITES.restore();
  }

  static List<Subject> subjects() {
    return Subject.ALL;
  }

  static Stream<String> unlistedSites() {
    return SITES.names().stream().filter(site -> !Unseen.REASONS.containsKey(site));
  }

  static Stream<String> listedSites() {
    return Unseen.REASONS.keySet().stream().sorted();
  }

  private static void passes(
      Subject subject, int trials, BiFunction<SplittableRandom, Double, Scheduler> scheduler) {
    for (int seed = 0; seed < trials; seed++) {
      Optional<RuntimeException> failure = Trial.run(subject, seed, scheduler);
      if (failure.isPresent()) {
        throw failure.get();
      }
    }
  }

  private static Optional<RuntimeException> failureWithout(String site, int trials) {
    SITES.weaken(site);
    List<Subject> subjects = reaching.getOrDefault(site, List.of());
    for (int trial = 0; trial < trials && !subjects.isEmpty(); trial++) {
      Subject subject = subjects.get(trial % subjects.size());
      int seed = trial / subjects.size();
      Optional<RuntimeException> failure = Trial.run(subject, seed, NestedScheduler::new);
      if (failure.isPresent()) {
        SITES.restore();
        assertThat(Trial.run(subject, seed, NestedScheduler::new)).as("as shipped").isEmpty();
        return failure;
      }
    }
    return Optional.empty();
  }

  @Test
  void onlyAStatisticIsOrderedOutsideTheSeam() {
    assertThat(SITES.bypasses())
        .as("all but the calls on BufferPool's peak")
        .containsExactly(
            "BufferPool.<init> <init>",
            "BufferPool.claim accumulateAndGet",
            "BufferPool.claim get",
            "BufferPool.peak get",
            "BufferPool.restartPeak set");
  }

  @Test
  void everySiteIsReachedOrListed() {
    assertThat(SITES.names()).containsAll(Unseen.REASONS.keySet());
    assertThat(unlistedSites()).isSubsetOf(reaching.keySet());
  }

  @Test
  void aSeedGivesTheSameRunOnRealThreads() {
    SITES.weaken("AbpDeque.raiseBot putLongRelease");
    Subject abp = reaching.get("AbpDeque.raiseBot putLongRelease").get(0);
    List<List<String>> runs =
        Stream.generate(
                () ->
                    Stream.of(0, 1, 2, 3)
                        .flatMap(seed -> Trial.run(abp, seed, ThreadScheduler::new).stream())
                        .map(Throwable::getMessage)
                        .toList())
            .limit(2)
            .toList();
    assertThat(runs.get(0)).isNotEmpty().isEqualTo(runs.get(1));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Owner.publish putIntRelease",
        "Tops.storeThenRead putIntVolatile",
        "NodePool.giveGroup compareAndSetLong",
        "AbpDeque.lowerBot putLongVolatile",
        "CyclicAbpDeque.take putLongVolatile",
        "ChaseLevDeque.take putLongVolatile",
        "LaceDeque.shrinkShared putIntVolatile"
      })
  void theMainFencesAreNeeded(String site) {
    assertThat(failureWithout(site, MOST_TRIALS)).as("a failure without " + site).isPresent();
  }

  @Tag("thorough")
  @ParameterizedTest
  @MethodSource("unlistedSites")
  void everyUnlistedSiteIsNeeded(String site) {
    Optional<RuntimeException> failure = failureWithout(site, MOST_TRIALS);
    assertThat(failure)
        .as("a failure without %s: relax it, or list it in Unseen", site)
        .isPresent();
    System.out.println("without " + site + ": " + failure.get().getMessage());
  }

  @Tag("thorough")
  @ParameterizedTest
  @MethodSource("listedSites")
  void noListedSiteIsEasilyCaught(String site) {
    assertThat(failureWithout(site, 2_000)).as(Unseen.REASONS.get(site)).isEmpty();
  }

  @Tag("thorough")
  @ParameterizedTest
  @MethodSource("subjects")
  void theShippedCodePasses(Subject subject) {
    passes(subject, 10_000, NestedScheduler::new);
    passes(subject, 200, ThreadScheduler::new);
  }

  @Tag("stress")
  @ParameterizedTest
  @MethodSource("subjects")
  void theShippedCodePassesAtLength(Subject subject) {
    passes(subject, 100_000, NestedScheduler::new);
    passes(subject, 2_000, ThreadScheduler::new);
  }
}
