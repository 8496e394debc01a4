package dev.greyset.marker.internal.marks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.greyset.marker.Space;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;

class MarkBytesTest {
  private static final int OBJECTS = 1 << 20;
  private static final int ROUNDS = 30;

  /** Directly, because two workers so seldom reach one object at the same moment. */
  @Test
  void atomicMarksGiveEachCandidateToOneOfTwoRivals() throws Exception {
    try (MarkBytes marks = MarkBytes.allocate(new Space(0, OBJECTS, 1, 1), true)) {
      CyclicBarrier nextRound = new CyclicBarrier(2, marks::clear);
      Callable<Long> claimAll =
          () -> {
            long claimed = 0;
            for (int round = 0; round < ROUNDS; round++) {
              nextRound.await();
              for (int object = 0; object < OBJECTS; object++) {
                claimed += marks.isMarked(object) ? 0 : marks.claimCandidate(object);
              }
            }
            return claimed;
          };
      FutureTask<Long> rival = new FutureTask<>(claimAll);
      new Thread(rival).start();
      assertThat(claimAll.call() + rival.get()).isEqualTo((long) ROUNDS * OBJECTS);
    }
  }
}
