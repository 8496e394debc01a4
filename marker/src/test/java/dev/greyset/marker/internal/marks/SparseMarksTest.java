package dev.greyset.marker.internal.marks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.greyset.marker.Space;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SparseMarksTest {
  private static final Space SPACE = new Space(0, 1L << 47, 8, 16);

  /** Near a multiple of some power of two, so that the edges of pages at every level come up. */
  private static long nearAnEdge(SplittableRandom random, long bytes) {
    long edge = random.nextLong(bytes) & (-1L << random.nextInt(12, 62));
    return Math.floorMod(edge + random.nextInt(-40, 40), bytes);
  }

  @ParameterizedTest
  @ValueSource(longs = {1 << 20, 1 << 29, 1L << 34, 1L << 47, (1L << 62) - 16})
  void sweepsAsASortedSetDoes(long bytes) {
    SplittableRandom random = new SplittableRandom(bytes);
    try (Marks marks = SparseMarks.allocate(new Space(0, bytes, 8, 16), false)) {
      for (int objects : new int[] {300, 5, 50}) {
        marks.clear();
        NavigableSet<Long> expected = new TreeSet<>();
        for (int i = 0; i < objects; i++) {
          long offset = nearAnEdge(random, bytes) & -8;
          if (marks.claim(offset)) {
            expected.add(offset);
          }
          assertThat(marks.peek(offset >>> 4)).isPositive();
        }
        for (int i = 0; i < 200; i++) {
          long from = nearAnEdge(random, bytes);
          long to = Math.max(from, i % 2 == 0 ? bytes : nearAnEdge(random, bytes));
          assertThat(marks.nextMarked(from, to))
              .isEqualTo(Math.min(to, Objects.requireNonNullElse(expected.ceiling(from), to)));
          assertThat(marks.isMarked(from & -8)).isEqualTo(expected.contains(from & -8));
        }
      }
    }
  }

  @Test
  @Tag("thorough")
  void twoRivalsAddEachPageOnceAndClaimEachObjectOnce() throws Exception {
    int objects = 1 << 18;
    int rounds = 100;
    try (Marks marks = SparseMarks.allocate(SPACE, true)) {
      Runnable freePages =
          () -> {
            marks.clear();
            marks.clear();
          };
      CyclicBarrier nextRound = new CyclicBarrier(2, freePages);
      Callable<Long> claimAll =
          () -> {
            long claimed = 0;
            for (int round = 0; round < rounds; round++) {
              nextRound.await();
              for (long object = 0; object < objects; object++) {
                claimed += marks.claimCandidate(object << 10);
              }
            }
            return claimed;
          };
      FutureTask<Long> rival = new FutureTask<>(claimAll);
      new Thread(rival).start();
      assertThat(claimAll.call() + rival.get()).isEqualTo((long) rounds * objects);
    }
  }

  @Test
  @Tag("thorough")
  void anyThreadMayAskWhileThePagesAreFreed() throws Exception {
    Marks marks = SparseMarks.allocate(SPACE, false);
    AtomicBoolean over = new AtomicBoolean();
    FutureTask<Void> reader =
        new FutureTask<>(
            () -> {
              for (long chunk = 0; !over.get(); chunk = (chunk + 1) % 100) {
                assertThat(marks.isMarked((chunk << 40) + 16)).isFalse();
                assertThat(marks.nextMarked(chunk << 40, SPACE.bytes()) % (1L << 40)).isZero();
              }
              return null;
            });
    new Thread(reader).start();
    try {
      for (int cycle = 0; cycle < 300; cycle++) {
        for (long chunk = 0; chunk < 100; chunk++) {
          marks.claim(chunk << 40);
        }
        marks.clear();
        marks.clear();
      }
      over.set(true);
      reader.get();
    } finally {
      over.set(true);
      marks.close();
    }
    assertThatIllegalStateException().isThrownBy(() -> marks.isMarked(0));
    assertThatIllegalStateException().isThrownBy(() -> marks.blacken(0));
  }
}
