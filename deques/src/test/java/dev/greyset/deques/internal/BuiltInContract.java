package dev.greyset.deques.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.greyset.deques.internal.memory.NativeMemory;
import dev.greyset.deques.testing.DequeContract;
import org.junit.jupiter.api.AfterEach;

/** The contract for the library's own kinds: every test must also free all its native memory. */
public abstract class BuiltInContract extends DequeContract {
  private final long liveBytesBefore = NativeMemory.liveBytes();

  @AfterEach
  final void leaksNoNativeMemory() {
    closeGroups();
    assertThat(NativeMemory.liveBytes()).as("live native bytes").isEqualTo(liveBytesBefore);
  }
}
