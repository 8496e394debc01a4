package dev.greyset.deques.internal.linked;

import static dev.greyset.deques.GeneralDeque.NO_ENTRY;

import dev.greyset.deques.CursorList;
import dev.greyset.deques.CursorList.Cursor;
import dev.greyset.deques.GeneralDeque;
import dev.greyset.deques.OnTestMemory;
import dev.greyset.deques.internal.memory.Memory;
import java.util.ArrayList;
import java.util.List;

/** A deque, a list or a model of either, driven by operations that tests can generate. */
public interface Subject {
  int NODE_BYTES = 32;

  /** The first four are for deques, the others for cursors. */
  enum Op {
    ADD_FIRST,
    ADD_LAST,
    REMOVE_FIRST,
    REMOVE_LAST,
    TO_START,
    TO_END,
    NEXT,
    PREVIOUS,
    READ,
    INSERT_BEFORE,
    INSERT_AFTER,
    DELETE;

    /** Gebert's mix, 60% removals, which keeps a deque nearly empty. */
    static final List<Op> DEQUE_MIX =
        List.of(
            ADD_FIRST,
            ADD_FIRST,
            ADD_LAST,
            ADD_LAST,
            REMOVE_FIRST,
            REMOVE_FIRST,
            REMOVE_FIRST,
            REMOVE_LAST,
            REMOVE_LAST,
            REMOVE_LAST);

    static final List<Op> CURSOR_MIX =
        List.of(
            NEXT,
            NEXT,
            PREVIOUS,
            PREVIOUS,
            READ,
            INSERT_BEFORE,
            INSERT_AFTER,
            DELETE,
            DELETE,
            DELETE);

    boolean adds() {
      return this == ADD_FIRST || this == ADD_LAST || this == INSERT_BEFORE || this == INSERT_AFTER;
    }

    boolean removes() {
      return this == REMOVE_FIRST || this == REMOVE_LAST || this == DELETE;
    }
  }

  /** Returns the entry that the operation yields, or its success as 1 or 0. */
  long apply(int thread, Op op, int entry);

  /**
   * With no operation under way, removes and returns every entry. Appends how many entries then
   * fit, which is less than at first if a node has leaked.
   */
  List<Long> audit();

  static long bit(boolean success) {
    return success ? 1 : 0;
  }

  static Subject of(GeneralDeque deque) {
    return new Subject() {
      @Override
      public long apply(int thread, Op op, int entry) {
        return switch (op) {
          case ADD_FIRST -> bit(deque.addFirst(entry));
          case ADD_LAST -> bit(deque.addLast(entry));
          case REMOVE_FIRST -> deque.removeFirst();
          case REMOVE_LAST -> deque.removeLast();
          default -> throw new IllegalArgumentException(op.name());
        };
      }

      @Override
      public List<Long> audit() {
        List<Long> found = new ArrayList<>();
        for (long entry; (entry = deque.removeLast()) != NO_ENTRY; ) {
          found.add(0, entry);
        }
        long room = 0;
        while (deque.addFirst(room)) {
          room++;
        }
        found.add(room);
        return found;
      }
    };
  }

  /** A Sundell-Tsigas deque in {@code memory}, with room for {@code nodes}. */
  static Subject offHeapDeque(int threads, int nodes, Memory.Allocator memory) {
    return of(OnTestMemory.deque(threads, (long) nodes * NODE_BYTES, memory));
  }

  /** Gives each thread a cursor. */
  static Subject of(CursorList list, int threads) {
    Cursor[] cursors = new Cursor[threads];
    for (int i = 0; i < threads; i++) {
      cursors[i] = list.cursor();
    }
    return new Subject() {
      @Override
      public long apply(int thread, Op op, int entry) {
        Cursor cursor = cursors[thread];
        switch (op) {
          case TO_START -> cursor.toStart();
          case TO_END -> cursor.toEnd();
          default -> {}
        }
        return switch (op) {
          case NEXT -> bit(cursor.next());
          case PREVIOUS -> bit(cursor.previous());
          case TO_START, TO_END, READ -> cursor.read();
          case INSERT_BEFORE -> bit(cursor.insertBefore(entry));
          case INSERT_AFTER -> bit(cursor.insertAfter(entry));
          case DELETE -> cursor.delete();
          default -> throw new IllegalArgumentException(op.name());
        };
      }

      @Override
      public List<Long> audit() {
        for (Cursor cursor : cursors) {
          cursor.close();
        }
        List<Long> found = new ArrayList<>();
        try (Cursor cursor = list.cursor()) {
          for (cursor.toEnd(); cursor.previous(); ) {
            found.add(0, cursor.delete());
          }
          long room = 0;
          while (cursor.insertAfter(room)) {
            room++;
          }
          found.add(room);
        }
        return found;
      }
    };
  }
}
