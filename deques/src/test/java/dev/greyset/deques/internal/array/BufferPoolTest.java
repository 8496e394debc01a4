package dev.greyset.deques.internal.array;

import static org.assertj.core.api.Assertions.assertThat;

import dev.greyset.deques.internal.memory.ArrayMemory;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BufferPoolTest {
  private record Block(int start, int length) {}

  private static BufferPool poolOf(int units) {
    return new BufferPool(new ArrayMemory(BufferPool.bytesFor(units)), 0, units);
  }

  @Test
  void alwaysGivesTheLowestFreeBlock() {
    int units = 1_000;
    BufferPool pool = poolOf(units);
    BitSet taken = new BitSet();
    List<Block> held = new ArrayList<>();
    Random random = new Random(1);
    int peak = 0;
    for (int step = 0; step < 5_000; step++) {
      if (!held.isEmpty() && random.nextInt(5) < 2) {
        Block block = held.remove(random.nextInt(held.size()));
        pool.release(block.start, block.length);
        taken.clear(block.start, block.start + block.length);
        continue;
      }
      int length = 1 << random.nextInt(10);
      int lowest =
          IntStream.iterate(0, at -> at + length <= units, at -> at + length)
              .filter(at -> taken.get(at, at + length).isEmpty())
              .findFirst()
              .orElse(BufferPool.NONE);
      assertThat(pool.claimAny(length)).isEqualTo(lowest);
      if (lowest != BufferPool.NONE) {
        taken.set(lowest, lowest + length);
        held.add(new Block(lowest, length));
        peak = Math.max(peak, taken.cardinality());
      }
      assertThat(pool.peak()).isEqualTo(peak);
    }
  }

  @Test
  void failedClaimOfALongBlockIsUndone() {
    BufferPool pool = poolOf(256);
    assertThat(pool.claim(200, 1)).isTrue();
    assertThat(pool.claim(0, 256)).isFalse();
    assertThat(pool.claim(0, 128)).isTrue();
    assertThat(pool.claim(128, 64)).isTrue();
    assertThat(pool.claim(200, 1)).isFalse();
  }
}
