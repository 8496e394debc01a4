package dev.greyset.deques;

import dev.greyset.deques.internal.linked.SundellTsigasList;
import dev.greyset.deques.internal.memory.NativeMemory;

/**
 * A lock-free, linearizable doubly linked list of non-negative {@code long}s in native memory,
 * which threads walk and change through cursors.
 *
 * <pre>{@code
 * try (CursorList list = CursorList.sundellTsigas(8, 1 << 20);
 *     CursorList.Cursor cursor = list.cursor()) {
 *   cursor.insertAfter(1);
 *   cursor.insertAfter(2);
 *   cursor.toStart();
 *   while (cursor.next()) {
 *     System.out.println(cursor.read());
 *   }
 * }
 * }</pre>
 */
public interface CursorList extends AutoCloseable {
  /** What a cursor reads where there is no entry. No entry has this value. */
  long NO_ENTRY = DequeOwner.NO_ENTRY;

  /**
   * Makes an empty list: see {@link SundellTsigasKind}.
   *
   * @param cursors the most that are open at once, from 1 to {@link GroupSize#MOST_HANDLES}
   * @param budgetBytes the memory for the nodes
   * @throws IllegalArgumentException if a number is out of range
   */
  static CursorList sundellTsigas(int cursors, long budgetBytes) {
    return new GuardedList(new SundellTsigasList(cursors, budgetBytes, NativeMemory::allocate));
  }

  /**
   * Opens a cursor at the start. Any thread may call this.
   *
   * @throws IllegalStateException if as many are open as the list was made for
   */
  Cursor cursor();

  /** Frees the memory, whether or not cursors are open. A second call has no effect. */
  @Override
  void close();

  /**
   * A place in the list, for one thread at a time: the start, which is before every entry; an
   * entry; or the end, which is after every entry.
   *
   * <p>A cursor whose entry is deleted stays usable. It then lies just before the entry that
   * followed at the moment of deletion or, once that is deleted too, where a cursor on that would.
   *
   * <p>Inserting a negative entry throws {@link IllegalArgumentException}. Using a closed cursor, a
   * cursor of a closed list, or one on which another thread's call is under way, throws {@link
   * IllegalStateException}.
   */
  interface Cursor extends AutoCloseable {
    /** Moves to the start. */
    void toStart();

    /** Moves to the end. */
    void toEnd();

    /** Moves to the next entry. If there is none, moves to the end and returns false. */
    boolean next();

    /** Moves to the previous entry. If there is none, moves to the start and returns false. */
    boolean previous();

    /** Returns the entry, or {@link #NO_ENTRY} at the start, at the end, or if it is deleted. */
    long read();

    /**
     * Inserts an entry before the cursor (at the start, after it) and moves there.
     *
     * @return false, with nothing changed, if no memory is left
     */
    boolean insertBefore(long entry);

    /**
     * Inserts an entry after the cursor (at the end, before it) and moves there.
     *
     * @return false, with nothing changed, if no memory is left
     */
    boolean insertAfter(long entry);

    /** Deletes the entry, if there is one, without moving. Returns what {@link #read} would. */
    long delete();

    /** Gives the cursor back to the list. A second call has no effect. */
    @Override
    void close();
  }
}
