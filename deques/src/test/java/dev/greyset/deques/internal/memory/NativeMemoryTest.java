package dev.greyset.deques.internal.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NativeMemoryTest {
  @ParameterizedTest
  @ValueSource(longs = {-8, 57, 64, Long.MAX_VALUE, Long.MIN_VALUE})
  void refusesAnAccessOutsideTheBlock(long offset) {
    try (NativeMemory memory = NativeMemory.allocateCleared(64)) {
      assertThat(memory.getLong(56)).isZero();
      assertThatIndexOutOfBoundsException().isThrownBy(() -> memory.putLong(offset, 1));
      assertThatIndexOutOfBoundsException().isThrownBy(() -> memory.clear(offset, 8));
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 8, Long.MAX_VALUE})
  void closesOnceAndRefusesAccessAfterwards(long offset) {
    long before = NativeMemory.liveBytes();
    NativeMemory memory = NativeMemory.allocate(64);
    assertThat(NativeMemory.liveBytes()).isEqualTo(before + 64);
    memory.close();
    memory.close();
    assertThat(NativeMemory.liveBytes()).isEqualTo(before);
    assertThatIllegalStateException().isThrownBy(() -> memory.getLong(offset));
  }

  /** A block this large is unmapped when freed, so a write that outlived it would be fatal. */
  @Test
  void closingUnderAWriterStopsTheWriter() throws InterruptedException {
    for (int round = 0; round < 10; round++) {
      NativeMemory memory = NativeMemory.allocate(48 << 20);
      CountDownLatch writing = new CountDownLatch(1);
      FutureTask<Void> writer =
          new FutureTask<>(
              () -> {
                while (true) {
                  memory.clear(0, memory.size());
                  writing.countDown();
                }
              });
      new Thread(writer).start();
      writing.await();
      memory.close();
      assertThatThrownBy(writer::get).hasCauseInstanceOf(IllegalStateException.class);
    }
  }

  @Test
  void reportsARefusedAllocation() {
    assertThatThrownBy(() -> NativeMemory.allocate(Long.MAX_VALUE)).hasMessageContaining("refused");
  }
}
