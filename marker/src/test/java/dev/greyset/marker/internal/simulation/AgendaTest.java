package dev.greyset.marker.internal.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AgendaTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 100, 1024})
  void theEarliestComesFirstAndAmongEqualsTheLowestIndex(int workers) {
    Agenda agenda = new Agenda(workers);
    Map<Integer, Long> turns = new TreeMap<>();
    SplittableRandom random = new SplittableRandom(workers);
    for (int change = 0; change < 2000; change++) {
      int worker = random.nextInt(workers);
      if (random.nextInt(3) == 0) {
        worker = turns.isEmpty() ? worker : agenda.firstWorker();
        agenda.remove(worker);
        turns.remove(worker);
      } else {
        turns.put(worker, random.nextLong(20) << 45);
        agenda.set(worker, turns.get(worker));
      }
      assertThat(agenda.isEmpty() ? null : Map.entry(agenda.firstWorker(), agenda.firstTime()))
          .isEqualTo(
              turns.entrySet().stream()
                  .min(Comparator.comparing(Map.Entry::getValue))
                  .orElse(null));
    }
  }
}
