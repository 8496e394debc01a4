package dev.greyset.marker.internal.scan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.greyset.marker.BitMarks;
import dev.greyset.marker.Space;
import dev.greyset.marker.TestGraph;
import dev.greyset.marker.internal.grey.Entries;
import dev.greyset.marker.internal.grey.PrivateStack;
import dev.greyset.marker.internal.marks.ForeignMarks;
import dev.greyset.marker.internal.marks.Marks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Models may prefetch without a check, whatever a deque or an overflow policy has returned. */
class PrefetchPassTest {
  private static final int OBJECTS = 100;
  private static final long BYTES = OBJECTS * TestGraph.SIZE;

  private final List<Long> prefetched = new ArrayList<>();

  private final TestGraph model =
      new TestGraph(OBJECTS, id -> new int[0]) {
        @Override
        public int prefetch(long object) {
          prefetched.add(object - START);
          return 0;
        }
      };

  private Scan scanOfEveryObject() {
    Space space = model.space();
    Marks marks = new ForeignMarks(new BitMarks(new BitSet(), space.start(), 1), space, true);
    PrivateStack stack = new PrivateStack(null);
    Arrays.setAll(stack.entries, PrefetchPassTest::offsetOf);
    stack.size = OBJECTS;
    return new Scan(0, new Graph(model, space, marks, null), new Entries(space), stack);
  }

  @Test
  void takesTheNewestEntriesUpToTheLastByteOfTheSpace() {
    Scan scan = scanOfEveryObject();
    scan.stack.entries[OBJECTS - 4] = -1;
    scan.stack.entries[OBJECTS - 3] = 0;
    scan.stack.entries[OBJECTS - 2] = BYTES - 1;
    assertThat(new PrefetchPass().run(scan, 3)).isEqualTo(3);
    assertThat(prefetched).containsExactly(0L, BYTES - 1, BYTES - TestGraph.SIZE);
    assertThat(scan.batchBottom).isEqualTo(OBJECTS - 3);
  }

  @ParameterizedTest
  @ValueSource(longs = {-1, -8, BYTES, 1L << 40, 1L << 62, Long.MAX_VALUE, Long.MIN_VALUE})
  void stopsAtAnEntryOutsideTheSpaceWhereverItLies(long outside) {
    for (int index = 0; index < OBJECTS - 1; index++) {
      Scan scan = scanOfEveryObject();
      scan.stack.entries[index] = outside;
      prefetched.clear();
      assertThat(new PrefetchPass().run(scan, OBJECTS)).isEqualTo(OBJECTS - 1 - index);
      assertThat(prefetched)
          .isEqualTo(
              IntStream.range(index + 1, OBJECTS).mapToObj(PrefetchPassTest::offsetOf).toList());
      assertThat(scan.batchBottom).isEqualTo(index);
    }
  }

  private static long offsetOf(int id) {
    return (long) id * TestGraph.SIZE;
  }
}
