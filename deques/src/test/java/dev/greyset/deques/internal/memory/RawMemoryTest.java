package dev.greyset.deques.internal.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RawMemoryTest {
  @Test
  void copiesEightIntsBetweenOddPlaces() {
    try (NativeMemory memory = NativeMemory.allocate(40)) {
      for (int i = 0; i < 10; i++) {
        memory.putInt(4L * i, -i);
      }
      int[] into = new int[10];
      RawMemory.getEightInts(memory.address() + 4, into, 1);
      assertThat(into).containsExactly(0, -1, -2, -3, -4, -5, -6, -7, -8, 0);
    }
  }

  @ParameterizedTest
  @CsvSource({"10, 3", "10, -1", "10, 2147483647", "7, 0", "0, 0"})
  void refusesToCopyPastTheArray(int length, int at) {
    try (NativeMemory memory = NativeMemory.allocateCleared(32)) {
      assertThatIndexOutOfBoundsException()
          .isThrownBy(() -> RawMemory.getEightInts(memory.address(), new int[length], at));
    }
  }
}
