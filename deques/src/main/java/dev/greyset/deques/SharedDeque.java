package dev.greyset.deques;

import dev.greyset.deques.internal.Entry;
import dev.greyset.deques.internal.linked.Deques;
import dev.greyset.deques.internal.linked.Shape;
import java.util.function.Function;

/** One linked deque, offered to any thread at both ends. */
final class SharedDeque implements GeneralDeque {
  private final Deques deques;
  private final int threads;

  SharedDeque(int threads, long budgetBytes, Function<Shape, Deques> algorithm) {
    this.deques = algorithm.apply(Shape.single("threads", threads, budgetBytes));
    this.threads = threads;
  }

  /** The threads of a pool have neighbouring ids, so they seldom share a number. */
  private int caller() {
    return ((int) Thread.currentThread().getId() & Integer.MAX_VALUE) % threads;
  }

  @Override
  public boolean addFirst(long entry) {
    return deques.addFirst(caller(), 0, Entry.check(entry));
  }

  @Override
  public boolean addLast(long entry) {
    return deques.addLast(caller(), 0, Entry.check(entry));
  }

  @Override
  public long removeFirst() {
    return deques.removeFirst(caller(), 0);
  }

  @Override
  public long removeLast() {
    return deques.removeLast(caller(), 0);
  }

  @Override
  public void close() {
    deques.close();
  }
}
