package dev.greyset.deques.internal.dynamic;

import java.util.List;

/**
 * The pieces in which a pool hands out its memory. Small nodes spend more of it on headers; large
 * nodes and groups leave more of it idle.
 *
 * <p>It is no record, because the model checker cannot read a record's fields.
 */
final class Grain {
  static final Grain FINEST = new Grain(2, 1);
  static final Grain DEFAULT = new Grain(64, 4);

  /**
   * Groups grow only together with nodes: at one node size, a larger group would take room away.
   */
  private static final List<Grain> CHOICES =
      List.of(
          FINEST, new Grain(4, 1), new Grain(8, 1), new Grain(16, 1), new Grain(32, 2), DEFAULT);

  final int nodeCells;

  /** The paper's g: how many nodes move between an owner and the pool at a time. */
  final int groupNodes;

  Grain(int nodeCells, int groupNodes) {
    this.nodeCells = nodeCells;
    this.groupNodes = groupNodes;
  }

  /**
   * Chooses the grain that leaves the most cells for entries. Each grain's room grows with the
   * budget, so the best of them does too.
   *
   * @param bytesEach the budget of one deque
   * @param baseShare the part of it that goes to a base array
   */
  static Grain suiting(double bytesEach, double baseShare) {
    double poolBytes = bytesEach * (1 - baseShare);
    Grain best = FINEST;
    for (Grain grain : CHOICES) {
      boolean fits = grain.leastBudget(1, baseShare) <= bytesEach;
      if (fits && grain.room(poolBytes) >= best.room(poolBytes)) {
        best = grain;
      }
    }
    return best;
  }

  /** The cells that a deque adds to the pool while it withholds as many nodes as it can. */
  private double room(double poolBytes) {
    int idleNodes = Layout.NODES_WHEN_EMPTY + 2 * groupNodes;
    return (poolBytes / nodeBytes() - idleNodes) * nodeCells;
  }

  /** What one pool node takes from the budget. */
  long nodeBytes() {
    return (long) nodeCells * Long.BYTES + Layout.HEADER_BYTES;
  }

  /** The budget that holds empty deques, and base arrays of one node if there are any. */
  long leastBudget(int deques, double baseShare) {
    long nodeEach = deques * nodeBytes();
    long least = (long) Math.ceil(Layout.NODES_WHEN_EMPTY * nodeEach / (1 - baseShare));
    return baseShare > 0 ? Math.max(least, (long) Math.ceil(nodeEach / baseShare)) : least;
  }
}
