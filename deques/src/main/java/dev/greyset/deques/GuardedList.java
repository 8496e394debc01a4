package dev.greyset.deques;

import dev.greyset.deques.internal.linked.SundellTsigasCursor;
import dev.greyset.deques.internal.linked.SundellTsigasList;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * A list whose cursors refuse a call that overlaps another or follows a close. Two calls at once
 * would share hazard pointers and free nodes, and could tie the list into a cycle that no cursor
 * leaves.
 */
final class GuardedList implements CursorList {
  private final SundellTsigasList list;

  GuardedList(SundellTsigasList list) {
    this.list = list;
  }

  @Override
  public Cursor cursor() {
    return new GuardedCursor(list.cursor());
  }

  @Override
  public void close() {
    list.close();
  }

  private final class GuardedCursor implements Cursor {
    private static final int IDLE = 0;
    private static final int BUSY = 1;
    private static final int CLOSED = 2;

    private final SundellTsigasCursor cursor;
    private final AtomicInteger state = new AtomicInteger(IDLE);

    GuardedCursor(SundellTsigasCursor cursor) {
      this.cursor = cursor;
    }

    @Override
    public void toStart() {
      enter();
      try {
        cursor.toStart();
      } finally {
        leave();
      }
    }

    @Override
    public void toEnd() {
      enter();
      try {
        cursor.toEnd();
      } finally {
        leave();
      }
    }

    @Override
    public boolean next() {
      enter();
      try {
        return cursor.next();
      } finally {
        leave();
      }
    }

    @Override
    public boolean previous() {
      enter();
      try {
        return cursor.previous();
      } finally {
        leave();
      }
    }

    @Override
    public long read() {
      enter();
      try {
        return cursor.read();
      } finally {
        leave();
      }
    }

    @Override
    public boolean insertBefore(long entry) {
      enter();
      try {
        return cursor.insertBefore(entry);
      } finally {
        leave();
      }
    }

    @Override
    public boolean insertAfter(long entry) {
      enter();
      try {
        return cursor.insertAfter(entry);
      } finally {
        leave();
      }
    }

    @Override
    public long delete() {
      enter();
      try {
        return cursor.delete();
      } finally {
        leave();
      }
    }

    @Override
    public void close() {
      if (moveFromIdle(CLOSED)) {
        cursor.close();
      }
    }

    private void enter() {
      list.checkOpen();
      if (!moveFromIdle(BUSY)) {
        throw new IllegalStateException("cursor used after close()");
      }
    }

    /** Returns false if the cursor is closed. */
    private boolean moveFromIdle(int next) {
      // Atomic: forbids two threads both finding the cursor idle.
      int found = state.compareAndExchange(IDLE, next);
      if (found == BUSY) {
        throw new IllegalStateException("cursor is in use by another thread");
      }
      return found == IDLE;
    }

    private void leave() {
      // Release: forbids the next caller seeing the cursor as it was before this call.
      state.setRelease(IDLE);
    }
  }
}
