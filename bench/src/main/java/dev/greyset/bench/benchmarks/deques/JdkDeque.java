package dev.greyset.bench.benchmarks.deques;

import dev.greyset.deques.DequeOwner;
import dev.greyset.deques.DequeThief;
import dev.greyset.deques.GeneralDeque;
import dev.greyset.deques.Steal;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.jspecify.annotations.Nullable;

/** The JDK's {@link ConcurrentLinkedDeque}, as a yardstick. It boxes entries and has no budget. */
final class JdkDeque implements GeneralDeque, DequeOwner {
  static final String NAME = "jdk";

  private final ConcurrentLinkedDeque<Long> deque = new ConcurrentLinkedDeque<>();

  @Override
  public boolean addFirst(long entry) {
    return deque.offerFirst(entry);
  }

  @Override
  public boolean addLast(long entry) {
    return deque.offerLast(entry);
  }

  @Override
  public long removeFirst() {
    return unbox(deque.pollFirst());
  }

  @Override
  public long removeLast() {
    return unbox(deque.pollLast());
  }

  private static long unbox(@Nullable Long entry) {
    return entry == null ? DequeOwner.NO_ENTRY : entry;
  }

  @Override
  public boolean push(long entry) {
    return addLast(entry);
  }

  @Override
  public long pop() {
    return removeLast();
  }

  /** Takes linear time, unlike a real kind's. No benchmark calls it. */
  @Override
  public long size() {
    return deque.size();
  }

  DequeThief thief() {
    return new DequeThief() {
      private long stolen;

      @Override
      public Steal steal(int victim) {
        stolen = removeFirst();
        return stolen == DequeOwner.NO_ENTRY ? Steal.EMPTY : Steal.TAKEN;
      }

      @Override
      public long stolen() {
        return stolen;
      }
    };
  }

  @Override
  public void close() {}
}
