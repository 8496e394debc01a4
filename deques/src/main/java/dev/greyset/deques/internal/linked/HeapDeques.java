package dev.greyset.deques.internal.linked;

import static dev.greyset.deques.DequeOwner.NO_ENTRY;

import dev.greyset.deques.internal.memory.NativeMemory;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.function.Supplier;
import net.openhft.chronicle.core.UnsafeMemory;
import org.jspecify.annotations.Nullable;

/** Deques on the Java heap, held to a budget. A removed node counts as free at once. */
public final class HeapDeques implements Deques {
  private final Supplier<HeapDeque> newDeque;
  private final int nodeBytes;
  private final NodeCredit credit;

  /** Null once closed. */
  private volatile HeapDeque @Nullable [] deques;

  private HeapDeques(Shape shape, Supplier<HeapDeque> newDeque, Class<?> node) {
    this.newDeque = newDeque;
    try {
      nodeBytes = instanceBytes(node);
    } catch (UnsupportedOperationException e) {
      throw NativeMemory.denied(e);
    }
    // A full deque should refuse a push, not bring down the JVM's other users of the heap.
    credit = new NodeCredit(shape, shape.capacity(nodeBytes, Runtime.getRuntime().maxMemory() / 2));
    HeapDeque[] empty = new HeapDeque[shape.deques()];
    Arrays.setAll(empty, deque -> newDeque.get());
    deques = empty;
  }

  public static Deques lockFree(Shape shape) {
    return new HeapDeques(shape, LockFreeDeque::new, LockFreeDeque.Node.class);
  }

  public static Deques locking(Shape shape) {
    return new HeapDeques(shape, LockingDeque::new, LockingDeque.Node.class);
  }

  /** The size of a node as this JVM lays it out. No field is wider than the 8-byte alignment. */
  private static int instanceBytes(Class<?> node) {
    long lastField = 0;
    for (Field field : node.getDeclaredFields()) {
      if (!Modifier.isStatic(field.getModifiers())) {
        lastField = Math.max(lastField, UnsafeMemory.unsafeObjectFieldOffset(field));
      }
    }
    return (int) (lastField & -Long.BYTES) + Long.BYTES;
  }

  private HeapDeque[] open() {
    HeapDeque[] open = deques;
    if (open == null) {
      throw new IllegalStateException("used after close()");
    }
    return open;
  }

  @Override
  public boolean addFirst(int caller, int deque, long entry) {
    HeapDeque target = open()[deque];
    if (!credit.take(caller)) {
      return false;
    }
    target.addFirst(entry);
    return true;
  }

  @Override
  public boolean addLast(int caller, int deque, long entry) {
    HeapDeque target = open()[deque];
    if (!credit.take(caller)) {
      return false;
    }
    target.addLast(entry);
    return true;
  }

  @Override
  public long removeFirst(int caller, int deque) {
    return refund(caller, open()[deque].removeFirst());
  }

  @Override
  public long removeLast(int caller, int deque) {
    return refund(caller, open()[deque].removeLast());
  }

  private long refund(int caller, long removed) {
    if (removed != NO_ENTRY) {
      credit.give(caller);
    }
    return removed;
  }

  @Override
  public long peakBytes() {
    return credit.peak() * nodeBytes;
  }

  @Override
  public void reset() {
    Arrays.setAll(open(), deque -> newDeque.get());
    credit.reset();
  }

  @Override
  public void close() {
    deques = null;
  }
}
