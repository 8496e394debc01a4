package dev.greyset.deques.weak;

/** Decides, from a seed alone, which thread of a {@link Machine} makes each access. */
interface Scheduler {
  /** Runs each operation {@code repeats} times, as the thread of its index. */
  void run(int repeats, Runnable... operations);

  /** May let other threads run before it returns. */
  void beforeAccess();

  /** The thread that is running: 0 outside {@link #run}. */
  int current();
}
