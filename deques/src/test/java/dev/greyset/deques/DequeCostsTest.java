package dev.greyset.deques;

import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DequeCostsTest {
  @ParameterizedTest
  @CsvSource({"0, 1, 1", "1, -1, 1", "1, 1, 1000001"})
  void refusesACostOutOfRange(int push, int pop, int steal) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new DequeCosts(push, pop, steal))
        .withMessageContaining("from 1 to 1000000 steps");
  }
}
