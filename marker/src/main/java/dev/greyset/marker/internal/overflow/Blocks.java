package dev.greyset.marker.internal.overflow;

import static dev.greyset.deques.DequeOwner.NO_ENTRY;

import dev.greyset.deques.DequeOwner;
import dev.greyset.deques.Spec;
import dev.greyset.marker.Overflow;
import dev.greyset.marker.OverflowPolicy;
import dev.greyset.marker.internal.grey.PaddedLongs;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Passes whole blocks of entries through a global list: the work buffers of Go, the segments of V8
 * and the packets of MMTk.
 */
public final class Blocks implements Overflow {
  public static final OverflowPolicy POLICY =
      new BudgetedPolicy(Spec.parse("blocks"), false, budget -> budget, Blocks::parse);

  /** Early sharing leaves a deque of this length alone, as Go does. */
  private static final int TOO_FEW_TO_SHARE = 4;

  /** The packets that a worker queues for itself before it uses the global list, as in MMTk. */
  private static final int LOCAL_PACKETS = 16;

  private enum Order {
    /** A block goes back on the deque. */
    STACK,
    /** A block is scanned to its end, newest first, and then what that pushed. */
    SEGMENTS,
    /** A block is scanned to its end, oldest first, and what that pushed joins a queue. */
    PACKETS
  }

  private record Options(int size, boolean locked, Order order, boolean early, boolean fail) {}

  private final Options options;
  private final BlockPool pool;
  private final Pile<Block> list;
  private final Hand[] hands;
  private final long inputBytes;
  private final long mostBlocks;

  private static Function<Context, Overflow> parse(Spec spec) {
    spec.allowOnly("size", "list", "order", "share", "full");
    String order = spec.choice("order", "stack", "segments", "packets");
    Options options =
        new Options(
            (int) spec.size("size", 253, 1, 1 << 16),
            spec.choice("list", "lock-free", "locked").equals("locked"),
            Order.valueOf(order.toUpperCase(Locale.ROOT)),
            spec.choice("share", "late", "early").equals("early"),
            spec.choice("full", "grow", "fail").equals("fail"));
    return context -> new Blocks(context, options);
  }

  private Blocks(Context context, Options options) {
    this.options = options;
    long blockBytes = Block.bytes(options.size);
    inputBytes = options.order == Order.STACK ? 0 : context.workers() * blockBytes;
    long budget = options.fail ? context.budgetBytes().orElse(Long.MAX_VALUE) : Long.MAX_VALUE;
    if (budget < inputBytes) {
      throw new IllegalArgumentException(
          "blocks: stack memory is too small; a block for each worker needs %d bytes more"
              .formatted(inputBytes - budget));
    }
    mostBlocks = (budget - inputBytes) / blockBytes;
    pool = new BlockPool(options.size, context.newSharedWord());
    boolean queue = options.order == Order.PACKETS;
    if (options.locked) {
      list = new Pile.Locked<>(context.newLock(), queue);
    } else if (queue) {
      list = new Pile.LockFreeQueue<>(context.newSharedWord());
    } else {
      list = new Pile.LockFreeStack<>(context.newSharedWord());
    }
    hands = new Hand[context.workers()];
    Arrays.setAll(hands, worker -> new Hand(context.deque(worker), context.newSharedWord()));
  }

  /** One worker's part: the block that it is scanning, and the packets that it has queued. */
  private final class Hand implements Steering, Consumer<Block> {
    private static final int TAKEN = 0;
    private static final int COUNT = 1;

    private final DequeOwner deque;
    private final Pile.LockFreeQueue<Block> packets;
    private final long[] input = new long[options.order == Order.STACK ? 0 : options.size];
    private final PaddedLongs cursor = new PaddedLongs(2);

    Hand(DequeOwner deque, Runnable visit) {
      this.deque = deque;
      packets = new Pile.LockFreeQueue<>(visit);
    }

    /** Publishes a block. */
    @Override
    public void accept(Block block) {
      boolean local = options.order == Order.PACKETS && packets.size() < LOCAL_PACKETS;
      (local ? packets : list).add(block);
    }

    @Override
    public long next() {
      if (options.early && list.isEmpty()) {
        long length = deque.size();
        if (length > TOO_FEW_TO_SHARE) {
          pool.share(deque, length > options.size ? length : length - length / 2, this);
        }
      }
      if (options.order == Order.STACK) {
        return NO_ENTRY;
      }
      if (cursor.get(TAKEN) == cursor.get(COUNT)) {
        boolean queued =
            options.order == Order.PACKETS
                && (deque.size() == 0 || pool.share(deque, options.size, this));
        if (queued) {
          return takeBlock();
        }
        start(deque.shed(input, input.length));
      }
      return nextOfInput();
    }

    long takeBlock() {
      if (cursor.get(TAKEN) == cursor.get(COUNT)) {
        Block block = packets.poll();
        block = block != null ? block : list.poll();
        block = block != null ? block : anyPacket();
        if (block != null) {
          start(block.copyTo(input));
          pool.release(block);
        }
      }
      return nextOfInput();
    }

    private void start(int count) {
      cursor.set(TAKEN, 0);
      cursor.set(COUNT, count);
    }

    private long nextOfInput() {
      int count = (int) cursor.get(COUNT);
      if (cursor.get(TAKEN) == count) {
        return NO_ENTRY;
      }
      int taken = (int) cursor.add(TAKEN, 1);
      return input[options.order == Order.PACKETS ? taken - 1 : count - taken];
    }
  }

  /** Tries the workers in index order, as MMTk does. */
  private @Nullable Block anyPacket() {
    Block block = null;
    for (int i = 0; options.order == Order.PACKETS && block == null && i < hands.length; i++) {
      block = hands[i].packets.poll();
    }
    return block;
  }

  @Override
  public @Nullable Steering steering(int worker) {
    return options.early || options.order != Order.STACK ? hands[worker] : null;
  }

  @Override
  public boolean put(int worker, long entry) {
    return pool.spill(hands[worker].deque, entry, hands[worker]);
  }

  @Override
  public long take(int worker) {
    Hand hand = hands[worker];
    return options.order == Order.STACK
        ? pool.refill(hand.deque, list.poll(), hand)
        : hand.takeBlock();
  }

  @Override
  public boolean hasSharedEntries() {
    for (int i = 0; options.order == Order.PACKETS && i < hands.length; i++) {
      if (!hands[i].packets.isEmpty()) {
        return true;
      }
    }
    return !list.isEmpty();
  }

  @Override
  public long peakBytes() {
    return inputBytes + pool.peakBytes();
  }

  @Override
  public void reset() {
    list.clear();
    for (Hand hand : hands) {
      hand.packets.clear();
      hand.cursor.clear();
    }
    pool.reset(mostBlocks);
  }
}
