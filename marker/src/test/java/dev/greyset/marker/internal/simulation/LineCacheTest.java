package dev.greyset.marker.internal.simulation;

import static dev.greyset.marker.internal.simulation.Costs.LINE_BYTES;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class LineCacheTest {
  @Test
  void aLineIsNearAfterItselfOrItsPredecessorUntilItIsEvicted() {
    LineCache cache = new LineCache(8);
    cache.clear();
    assertThat(cache.read(0)).isFalse();
    assertThat(cache.read(LINE_BYTES - 1)).isTrue();
    assertThat(cache.read(LINE_BYTES)).isTrue();
    assertThat(cache.read(3 * LINE_BYTES)).isFalse();
    assertThat(cache.read(0)).isTrue();
    assertThat(cache.read(8 * LINE_BYTES)).isFalse();
    assertThat(cache.read(0)).isFalse();
  }
}
