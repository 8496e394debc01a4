package dev.greyset.marker;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import org.junit.jupiter.api.Test;

/** Slots at the edges of their 64 bits. {@link BatchTest} has those of the buffers. */
class WideSlotsTest {
  private static final MarkerOptions ONE = MarkerOptions.defaults().withThreads(1);

  /** One-byte objects. The first refers to even ones, whose slots all point outside the space. */
  private record Bytes(int objects) implements ObjectModel {
    private static final long[] OUTSIDE = {-1, Long.MIN_VALUE, Long.MAX_VALUE, 1L << 40, -1L << 40};

    @Override
    public Space space() {
      return new Space(0, objects, 1, 1);
    }

    @Override
    public int slotCount(long object) {
      return object == 0 ? 5000 : 3 + OUTSIDE.length;
    }

    @Override
    public long slot(long object, int index) {
      if (object == 0) {
        return 2L * index * 4099 % objects;
      }
      return switch (index) {
        case 0 -> objects;
        case 1 -> objects + 7;
        case 2 -> Long.MIN_VALUE + object + 1;
        default -> OUTSIDE[index - 3];
      };
    }

    @Override
    public long sizeOf(long object) {
      return 1;
    }
  }

  @Test
  void slotsOutsideTheSpaceAreNullWhateverTheirValue() {
    try (Marker marker = new Marker(new Bytes(1 << 20), ONE)) {
      marker.mark(Roots.of(0));
      assertThat(marker.markedObjects()).isEqualTo(5000);
    }
  }

  @Test
  void aCollectorsOwnMarksAreAskedAboutObjectsAlone() {
    BitSet bits = new BitSet();
    MarkState state =
        new BitMarks(
            bits, 0, 1, object -> assertThat(object).isBetween(0L, (1L << 20) - 1).isEven()) {
          @Override
          public synchronized long nextMarked(long from, long to) {
            throw new AssertionError("not needed");
          }
        };
    try (Marker marker = new Marker(new Bytes(1 << 20), ONE.withMarkState(state))) {
      marker.mark(Roots.of(0));
      assertThat(bits.cardinality()).isEqualTo(5000);
    }
  }
}
