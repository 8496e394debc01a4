package dev.greyset.deques.internal.linked;

import static dev.greyset.deques.GeneralDeque.NO_ENTRY;
import static dev.greyset.deques.internal.linked.Subject.NODE_BYTES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.sun.management.ThreadMXBean;
import dev.greyset.deques.CursorList;
import dev.greyset.deques.CursorList.Cursor;
import dev.greyset.deques.GeneralDeque;
import dev.greyset.deques.internal.linked.Subject.Op;
import dev.greyset.deques.internal.memory.NativeMemory;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The public general deques and the list, on real memory and real threads. */
class GeneralDequesTest {
  private static final int THREADS = Math.max(8, Runtime.getRuntime().availableProcessors() + 1);
  private static final int CALLS = 100_000;

  private static GeneralDeque deque(String kind, int threads, long nodes) {
    return switch (kind) {
      case "off-heap" -> GeneralDeque.sundellTsigas(threads, nodes * NODE_BYTES);
      case "lock-free" -> GeneralDeque.linkedLockFree(threads, nodes * NODE_BYTES);
      default -> GeneralDeque.linkedLocking(threads, nodes * NODE_BYTES);
    };
  }

  @ParameterizedTest
  @ValueSource(strings = {"off-heap", "lock-free", "locking"})
  void dequeDeliversEachEntryOnceAndLeaksNoNode(String kind) throws Exception {
    try (GeneralDeque roomy = deque(kind, THREADS, 4096);
        GeneralDeque crowded = deque(kind, 2, 6)) {
      race(Subject.of(roomy), Op.DEQUE_MIX, 4096);
      race(Subject.of(crowded), Op.DEQUE_MIX, 6);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {40, 2048})
  @Tag("thorough")
  void cursorsDeleteEachEntryOnceAndLeakNoNode(int nodes) throws Exception {
    try (CursorList list = CursorList.sundellTsigas(THREADS, (long) nodes * NODE_BYTES)) {
      race(Subject.of(list, THREADS), Op.CURSOR_MIX, nodes);
    }
  }

  private static void race(Subject subject, List<Op> mix, long nodes) throws Exception {
    AtomicIntegerArray balance = new AtomicIntegerArray(THREADS * CALLS);
    Phaser start = new Phaser(THREADS);
    List<FutureTask<?>> tasks = new ArrayList<>();
    for (int i = 0; i < THREADS; i++) {
      int id = i;
      Runnable work =
          () -> {
            start.arriveAndAwaitAdvance();
            callAtRandom(subject, mix, id, balance);
          };
      tasks.add(new FutureTask<>(work, null));
      Thread thread = new Thread(tasks.get(i));
      thread.setDaemon(true);
      thread.start();
    }
    for (FutureTask<?> task : tasks) {
      task.get();
    }
    List<Long> left = subject.audit();
    assertEquals(nodes, left.remove(left.size() - 1), "room afterwards");
    left.forEach(entry -> balance.decrementAndGet(Math.toIntExact(entry)));
    for (int entry = 0; entry < balance.length(); entry++) {
      assertEquals(0, balance.get(entry), "additions less removals of an entry");
    }
  }

  private static void callAtRandom(
      Subject subject, List<Op> mix, int id, AtomicIntegerArray balance) {
    SplittableRandom random = new SplittableRandom(id);
    for (int entry = id * CALLS; entry < (id + 1) * CALLS; entry++) {
      Op op = mix.get(random.nextInt(mix.size()));
      long result = subject.apply(id, op, entry);
      if (op.adds() && result == 1) {
        balance.incrementAndGet(entry);
      } else if (op.removes() && result != NO_ENTRY) {
        balance.decrementAndGet(Math.toIntExact(result));
      }
    }
  }

  @Test
  void offHeapOperationsAllocateNothingAndCloseFreesEverything() {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long nativeBefore = NativeMemory.liveBytes();
    try (GeneralDeque deque = deque("off-heap", 1, 500)) {
      long allocated = 0;
      for (int round = 0; round < 2; round++) { // the first loads classes
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int i = 0; i < CALLS; i++) {
          if (!deque.addLast(i) || !deque.addFirst(i)) {
            deque.removeFirst();
            deque.removeLast();
          }
        }
        allocated = threads.getCurrentThreadAllocatedBytes() - before;
      }
      assertThat(allocated).isLessThan(CALLS / 10);
    }
    assertThat(NativeMemory.liveBytes()).isEqualTo(nativeBefore);
  }

  @Test
  void cursorOnADeletedNodeKeepsNoLaterOnesAlive() {
    try (CursorList list = CursorList.sundellTsigas(2, 64 * NODE_BYTES);
        Cursor parked = list.cursor();
        Cursor busy = list.cursor()) {
      assertThat(parked.insertAfter(0) && busy.next() && busy.insertAfter(1)).isTrue();
      assertThat(parked.delete()).isZero();
      for (int i = 1; i < CALLS; i++) {
        assertThat(busy.insertAfter(i + 1) && busy.previous()).isTrue();
        assertThat(busy.delete()).isEqualTo(i);
        assertThat(busy.next()).isTrue();
      }
      assertThat(parked.next()).isTrue();
      assertThat(parked.read()).isEqualTo(CALLS);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"off-heap", "lock-free", "locking"})
  void misusedDequeThrows(String kind) {
    assertThatIllegalArgumentException().isThrownBy(() -> deque(kind, 0, 1));
    assertThatIllegalArgumentException().isThrownBy(() -> deque(kind, 1, 0));
    assertThatIllegalArgumentException().isThrownBy(() -> deque(kind, 1, -1));
    GeneralDeque deque = deque(kind, 1, 4);
    assertThatIllegalArgumentException().isThrownBy(() -> deque.addFirst(-1));
    assertThatIllegalArgumentException().isThrownBy(() -> deque.addLast(-1));
    deque.close();
    deque.close();
    assertThatIllegalStateException().isThrownBy(() -> deque.addLast(1));
    assertThatIllegalStateException().isThrownBy(deque::removeFirst);
  }

  @Test
  void misusedListThrows() {
    CursorList list = CursorList.sundellTsigas(1, 1024);
    Cursor first = list.cursor();
    assertThatIllegalArgumentException().isThrownBy(() -> first.insertAfter(-1));
    assertThatIllegalStateException().isThrownBy(list::cursor);
    first.close();
    first.close();
    assertThatIllegalStateException().isThrownBy(first::next);
    Cursor second = list.cursor();
    assertThatIllegalStateException().isThrownBy(list::cursor);
    assertThat(second.insertBefore(1)).isTrue();
    list.close();
    assertThatIllegalStateException().isThrownBy(second::read);
    assertThatIllegalStateException().isThrownBy(list::cursor);
    second.close();
  }
}
