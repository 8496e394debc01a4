package dev.greyset.deques.internal.linked;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.greyset.deques.CursorList;
import dev.greyset.deques.CursorList.Cursor;
import dev.greyset.deques.OnTestMemory;
import dev.greyset.deques.internal.memory.ArrayMemory;
import dev.greyset.deques.internal.memory.Memory;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** Calls a cursor while an insertion through it is under way, as a second thread would. */
class SharedCursorTest {
  private static final List<Consumer<Cursor>> CALLS =
      List.of(
          cursor -> cursor.insertAfter(9),
          cursor -> cursor.insertBefore(9),
          Cursor::toStart,
          Cursor::toEnd,
          Cursor::next,
          Cursor::previous,
          Cursor::read,
          Cursor::delete,
          Cursor::close);

  private final Queue<Runnable> intruders = new ArrayDeque<>();

  @Test
  void overlappingCallIsRefusedAndChangesNothing() {
    for (Consumer<Cursor> call : CALLS) {
      try (CursorList list = OnTestMemory.list(1, 1024, this::memory);
          Cursor cursor = list.cursor()) {
        assertThat(cursor.insertAfter(1)).isTrue();
        intruders.add(
            () ->
                assertThatIllegalStateException()
                    .isThrownBy(() -> call.accept(cursor))
                    .withMessageContaining("another thread"));
        assertThat(cursor.insertAfter(2)).isTrue();
        assertThat(intruders).isEmpty();
        assertThat(cursor.read()).isEqualTo(2);
        assertThat(cursor.next()).isFalse();
        assertThat(cursor.previous()).isTrue();
        assertThat(cursor.previous()).isTrue();
        assertThat(cursor.read()).isEqualTo(1);
        assertThat(cursor.previous()).isFalse();
      }
    }
  }

  private Memory memory(long bytes) {
    return new ArrayMemory(bytes) {
      @Override
      public boolean compareAndSetInt(long offset, int expected, int value) {
        if (!intruders.isEmpty()) {
          intruders.remove().run();
        }
        return super.compareAndSetInt(offset, expected, value);
      }
    };
  }
}
