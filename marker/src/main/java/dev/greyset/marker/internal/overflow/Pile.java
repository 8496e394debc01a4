package dev.greyset.marker.internal.overflow;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.Lock;
import org.jspecify.annotations.Nullable;

/** A list that all workers share. What was written before an add is visible after its poll. */
interface Pile<T> {
  void add(T item);

  @Nullable T poll();

  /** Takes no lock and writes nothing. */
  boolean isEmpty();

  /** Between cycles. */
  default void clear() {
    while (poll() != null) {}
  }

  /** Treiber's stack. A node is never added twice, so the head cannot return to a stale value. */
  final class LockFreeStack<T> implements Pile<T> {
    private record Node<T>(T item, @Nullable Node<T> next) {}

    private final AtomicReference<@Nullable Node<T>> head = new AtomicReference<>();
    private final Runnable visit;

    LockFreeStack(Runnable visit) {
      this.visit = visit;
    }

    @Override
    public void add(T item) {
      visit.run();
      Node<T> next;
      // A CAS: forbids unlinking another's node, and a taker seeing the node before its item.
      do {
        next = head.get();
      } while (!head.compareAndSet(next, new Node<>(item, next)));
    }

    @Override
    public @Nullable T poll() {
      for (Node<T> top; (top = head.get()) != null; ) {
        visit.run();
        // A CAS: forbids two workers taking the same item.
        if (head.compareAndSet(top, top.next())) {
          return top.item();
        }
      }
      return null;
    }

    @Override
    public boolean isEmpty() {
      return head.get() == null;
    }
  }

  /** Michael and Scott's queue, from the JDK. */
  final class LockFreeQueue<T> implements Pile<T> {
    private final Queue<T> items = new ConcurrentLinkedQueue<>();
    private final Runnable visit;

    LockFreeQueue(Runnable visit) {
      this.visit = visit;
    }

    @Override
    public void add(T item) {
      visit.run();
      items.add(item);
    }

    @Override
    public @Nullable T poll() {
      T item = items.poll();
      if (item != null) {
        visit.run();
      }
      return item;
    }

    @Override
    public boolean isEmpty() {
      return items.isEmpty();
    }

    /** Takes time in proportion to the answer. */
    int size() {
      return items.size();
    }
  }

  /** A stack or a queue under a lock. */
  final class Locked<T> implements Pile<T> {
    private final Deque<T> items = new ArrayDeque<>();
    private final Lock lock;
    private final boolean oldestFirst;

    /** Volatile: forbids an idle worker reading it once and never seeing the list fill. */
    private volatile boolean occupied;

    Locked(Lock lock, boolean oldestFirst) {
      this.lock = lock;
      this.oldestFirst = oldestFirst;
    }

    @Override
    public void add(T item) {
      lock.lock();
      try {
        items.addLast(item);
        occupied = true;
      } finally {
        lock.unlock();
      }
    }

    @Override
    public @Nullable T poll() {
      if (!occupied) {
        return null;
      }
      lock.lock();
      try {
        T item = oldestFirst ? items.pollFirst() : items.pollLast();
        occupied = !items.isEmpty();
        return item;
      } finally {
        lock.unlock();
      }
    }

    @Override
    public boolean isEmpty() {
      return !occupied;
    }

    @Override
    public void clear() {
      items.clear();
      occupied = false;
    }
  }
}
