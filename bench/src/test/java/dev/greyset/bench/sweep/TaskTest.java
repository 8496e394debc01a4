package dev.greyset.bench.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import dev.greyset.bench.results.Configuration;
import dev.greyset.bench.results.HeapInfo;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class TaskTest {
  private static Configuration at(String deque, String overflow, long budget, int threads) {
    HeapInfo heap = new HeapInfo("heap", "1", 1, 1, 1);
    return new Configuration(heap, deque, overflow, threads, budget, 1, "plain", false, 1, 0, 1);
  }

  @Test
  void theBaselineHasEqualMemoryAndThreadsAndItsFirstPolicyThatFinishes() {
    List<Configuration> plan = new ArrayList<>();
    for (int threads : List.of(2, 4)) {
      for (String policy : List.of("fail", "locked-list", "rescan")) {
        for (long budget : List.of(64L, 256L, 128L)) {
          plan.addAll(
              List.of(at("lace", policy, budget, threads), at("abp", policy, budget, threads)));
        }
      }
    }
    List<Task> tasks = Task.pair(plan, "abp");
    assertThat(tasks)
        .contains(
            new Task(
                at("lace", "rescan", 64, 4),
                at("abp", "locked-list", 64, 4),
                at("lace", "rescan", 256, 4)),
            new Task(at("lace", "rescan", 256, 2), at("abp", "locked-list", 256, 2), null),
            new Task(at("abp", "fail", 128, 2), at("abp", "locked-list", 128, 2), null));
    assertThat(tasks).filteredOn(Task::isControl).hasSize(6);
  }

  @Test
  void theRoomyPartnerHasTheLargestBudgetThatItsKindTakes() {
    Configuration accepted = at("dynamic", "rescan", 1 << 20, 2);
    List<Configuration> plan =
        List.of(at("dynamic", "rescan", 4096, 2), accepted, at("dynamic", "rescan", 1L << 40, 2));

    assertThat(Plan.of(plan, "dynamic", List.of()).tasks())
        .extracting(Task::roomy)
        .containsExactly(accepted, null, null);
  }

  @Test
  void anotherPolicyStandsInWithRoomToSpare() {
    Configuration roomy = at("abp", "private-stack", 256, 2);
    assertThat(Task.pair(List.of(roomy, at("abp", "locked-list", 64, 2)), "abp").get(1).roomy())
        .isEqualTo(roomy);
  }
}
