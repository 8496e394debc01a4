package dev.greyset.deques;

import dev.greyset.deques.internal.linked.SundellTsigasDeques;
import dev.greyset.deques.internal.linked.SundellTsigasList;
import dev.greyset.deques.internal.memory.Memory;

/** The Sundell-Tsigas structures as users get them, but in memory that a test can watch. */
public final class OnTestMemory {
  private OnTestMemory() {}

  public static GeneralDeque deque(int threads, long budgetBytes, Memory.Allocator memory) {
    return new SharedDeque(threads, budgetBytes, shape -> new SundellTsigasDeques(shape, memory));
  }

  public static CursorList list(int cursors, long budgetBytes, Memory.Allocator memory) {
    return new GuardedList(new SundellTsigasList(cursors, budgetBytes, memory));
  }
}
