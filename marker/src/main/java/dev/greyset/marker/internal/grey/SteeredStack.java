package dev.greyset.marker.internal.grey;

import static dev.greyset.deques.DequeOwner.NO_ENTRY;

import dev.greyset.marker.Overflow;
import java.util.function.LongPredicate;

/**
 * A grey stack that asks the overflow policy at every push and pop. It is a class of its own so
 * that a marker with any other policy pays nothing for it.
 */
public final class SteeredStack extends GreyStack {
  private final Overflow.Steering steering;
  private final long[] shaded = new long[64];
  private boolean rootsDue;

  public SteeredStack(
      Overflow.Steering steering,
      int worker,
      CountingDeque deque,
      Overflow overflow,
      RootQueue rootQueue,
      LongPredicate shade,
      Runnable giveUp) {
    super(worker, deque, overflow, rootQueue, shade, giveUp);
    this.steering = steering;
  }

  @Override
  public void push(long entry) {
    if (!Entries.isWholeObject(entry) || !steering.willFind(entry)) {
      super.push(entry);
    }
  }

  @Override
  public long pop() {
    if (rootsDue) {
      rootsDue = false;
      for (int count; (count = takeRoots(shaded, shaded.length)) > 0; ) {
        for (int i = 0; i < count; i++) {
          push(shaded[i]);
        }
      }
    }
    long entry = steering.next();
    return entry != NO_ENTRY ? entry : super.pop();
  }

  @Override
  public void reset() {
    super.reset();
    rootsDue = steering.wantsRootsFirst();
  }
}
