package dev.greyset.deques.internal.memory;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;

/**
 * Waits out threads that passed a bounds check just before their block was closed. Looking at their
 * stacks, as the JDK does to close a shared arena, leaves the accessors free of any atomic step.
 * The stacks of virtual threads are not visible this way.
 */
public final class Stragglers {
  /** JDK 17 has no {@code Thread.isVirtual}. */
  private static final ClassValue<Boolean> VIRTUAL =
      new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
          return type.getName().matches("java\\.lang\\..*VirtualThread");
        }
      };

  private Stragglers() {}

  /** Whether closing a block waits for this thread. */
  public static boolean seesCurrentThread() {
    Class<?> type = Thread.currentThread().getClass();
    return type == Thread.class || !VIRTUAL.get(type);
  }

  /** Returns once every other thread has been seen outside the accessors of {@code memory}. */
  static void awaitExitFrom(Class<?> memory) {
    Set<Thread> inside = threadsInside(memory);
    while (!inside.isEmpty()) {
      LockSupport.parkNanos(50_000);
      inside.retainAll(threadsInside(memory));
    }
  }

  private static Set<Thread> threadsInside(Class<?> memory) {
    Set<Thread> inside = new HashSet<>();
    Thread.getAllStackTraces()
        .forEach(
            (thread, frames) -> {
              if (Arrays.stream(frames).anyMatch(frame -> isAccessor(frame, memory))) {
                inside.add(thread);
              }
            });
    return inside;
  }

  private static boolean isAccessor(StackTraceElement frame, Class<?> memory) {
    return frame.getClassName().equals(memory.getName())
        && !frame.getMethodName().startsWith("close");
  }
}
