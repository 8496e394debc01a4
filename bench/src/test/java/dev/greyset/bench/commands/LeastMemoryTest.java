package dev.greyset.bench.commands;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.greyset.bench.Invocation;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class LeastMemoryTest {
  private static final String HEAP = "random:objects=5K";

  @Test
  @Tag("thorough")
  void theAnswerCompletesForEverySeedAndTwoPercentLessDoesNot() throws IOException {
    String line =
        "least-memory " + HEAP + " --deque abp,dynamic --workers 16 --multiprogramming 1,3";
    JsonNode results = Invocation.of(line + " --seed 3,1,8 --json").exits(0).json().get("results");
    assertThat(results).hasSize(4);
    for (JsonNode result : results) {
      long least = result.get("leastBytes").asLong();
      long tooLittle = result.get("tooLittleBytes").asLong();
      assertThat(least).isBetween(tooLittle + 1, (long) (1.02 * tooLittle));
      assertThat(statuses(result, least)).containsOnly(0);
      assertThat(statuses(result, tooLittle)).contains(1);
      assertThat(result.get("chosenOptions").asText().startsWith("node="))
          .isEqualTo(result.get("deque").asText().equals("dynamic"));
    }
  }

  private static List<Integer> statuses(JsonNode result, long budget) {
    String line =
        "simulate %s --overflow fail --deque %s --workers %s --multiprogramming %s --stack-memory %s --seed"
            .formatted(
                HEAP,
                result.get("deque").asText(),
                result.get("workers"),
                result.get("multiprogramming"),
                budget);
    return Stream.of(3, 1, 8).map(seed -> Invocation.of(line, seed).status()).toList();
  }

  /** One thread has no thief, so its array must hold its greatest depth and no more. */
  @Test
  void realThreadsAreSearchedOnRequest() throws IOException {
    String options = " comb:objects=20K --deque abp --threads 1 --loop plain --repeat 1 --json";
    long needed = 8 * Invocation.of("mark --warmup 0" + options).json().get("peakDepth").asLong();
    JsonNode report = Invocation.of("least-memory" + options).exits(0).json();
    assertThat(report.get("simulated").asBoolean()).isFalse();
    assertThat(report.at("/results/0/leastBytes").asLong()).isBetween(needed, needed + needed / 50);
  }

  @Test
  @Tag("thorough")
  void aKindThatNoBudgetHelpsHasNoAnswer() throws IOException {
    Invocation search =
        Invocation.of("least-memory " + HEAP + " --deque abp:capacity=4,abp --workers 2 --json");
    JsonNode results = search.exits(0).json().get("results");
    assertThat(results.at("/0/leastBytes").isNull()).isTrue();
    assertThat(results.at("/0/problem").asText()).contains("overflows");
    assertThat(results.at("/1/leastBytes").asLong()).isPositive();
  }
}
