package dev.greyset.marker.internal.overflow;

import static dev.greyset.deques.DequeOwner.NO_ENTRY;

import dev.greyset.deques.DequeOwner;
import dev.greyset.marker.Overflow;
import dev.greyset.marker.OverflowPolicy;
import java.util.Arrays;

/**
 * OCaml 5's mark stack. A worker's stack grows beneath its deque, up to a limit. There, all of it
 * is compressed into hashed bit masks, which the worker consumes when it has nothing else.
 */
public final class Compress implements Overflow {
  public static final OverflowPolicy POLICY = new BuiltInPolicy("compress", false, Compress::new);

  /** OCaml's stack of 16-byte entries doubles until it has a 32nd of the heap. */
  private static final int HEAP_BYTES_PER_ENTRY = 32 * 16;

  private final Context context;
  private final Store[] stores;

  /** The most entries in a worker's deque and beneath it. */
  private final long limit;

  private static final class Store {
    final long[] transit = new long[1024];
    final SegmentedStack beneath = new SegmentedStack();
    final MaskTable table = new MaskTable();

    /** Parts of large arrays, which no bit can stand for. */
    final SegmentedStack parts = new SegmentedStack();
  }

  private Compress(Context context) {
    this.context = context;
    stores = new Store[context.workers()];
    Arrays.setAll(stores, worker -> new Store());
    long share = context.spaceBytes() / stores.length / HEAP_BYTES_PER_ENTRY;
    // A budget takes the place of that rule: the deque is the whole stack.
    limit = context.budgetBytes().isPresent() ? 0 : Long.highestOneBit(Math.max(1, 2 * share - 1));
  }

  @Override
  public boolean put(int worker, long entry) {
    Store store = stores[worker];
    DequeOwner deque = context.deque(worker);
    long length = deque.size();
    long room = limit - length - store.beneath.size();
    if (room > 0) {
      int most = (int) Math.min(Math.min(room, length / 2 + 1), store.transit.length);
      int moved = deque.shed(store.transit, most);
      for (int i = 0; i < moved; i++) {
        store.beneath.push(store.transit[i]);
      }
    } else {
      for (long held; (held = deque.pop()) != NO_ENTRY; ) {
        compress(store, held);
      }
      while (store.beneath.size() > 0) {
        compress(store, store.beneath.pop());
      }
    }
    if (!deque.push(entry)) {
      store.beneath.push(entry);
    }
    return true;
  }

  private void compress(Store store, long entry) {
    if (context.offsetOf(entry) == entry) {
      store.table.add(entry / context.alignment());
    } else {
      store.parts.push(entry);
    }
  }

  @Override
  public long take(int worker) {
    Store store = stores[worker];
    long entry = store.beneath.size() > 0 ? store.beneath.pop() : store.parts.pop();
    return entry != NO_ENTRY || store.table.isEmpty()
        ? entry
        : store.table.remove() * context.alignment();
  }

  @Override
  public long peakBytes() {
    return Arrays.stream(stores)
        .mapToLong(
            each -> each.beneath.peakBytes() + each.parts.peakBytes() + each.table.peakBytes())
        .sum();
  }

  @Override
  public void reset() {
    for (Store store : stores) {
      store.beneath.reset();
      store.parts.reset();
      store.table.reset();
    }
  }

  @Override
  public void close() {
    for (Store store : stores) {
      store.beneath.close();
      store.parts.close();
    }
  }
}
