package dev.greyset.marker.internal.simulation;

import dev.greyset.deques.DequeOwner;

/**
 * Charges for an owner's operations. A batch pays for one pop, where the fence is, and for a push
 * on each other entry.
 */
record MeteredDeque(DequeOwner deque, Meter meter, int pushSteps, int popSteps)
    implements DequeOwner {
  @Override
  public boolean push(long entry) {
    meter.charge(pushSteps);
    return deque.push(entry);
  }

  @Override
  public long pop() {
    meter.charge(popSteps);
    return deque.pop();
  }

  @Override
  public int pushAll(long[] entries, int from, int to) {
    int accepted = deque.pushAll(entries, from, to);
    int tried = Math.min(accepted + 1, to - from);
    meter.charge((long) pushSteps * tried);
    return accepted;
  }

  @Override
  public int popSome(long[] into, int most) {
    int popped = deque.popSome(into, most);
    meter.charge(popSteps + (long) pushSteps * Math.max(0, popped - 1));
    return popped;
  }

  @Override
  public int shed(long[] into, int most) {
    int removed = deque.shed(into, most);
    meter.charge(popSteps + (long) pushSteps * Math.max(0, removed - 1));
    return removed;
  }

  @Override
  public long size() {
    return deque.size();
  }
}
