package dev.greyset.deques.internal.dynamic;

import static dev.greyset.deques.internal.memory.Memory.CACHE_LINE;

import dev.greyset.deques.GroupSize;
import dev.greyset.deques.Spec;

/**
 * The checked options of a group, and where everything lies in its one block of memory.
 *
 * <pre>
 * | base arrays | pool nodes | node headers | pool words | deque words | thieves' slots |
 * |          cells           |              |   one cache line for each word            |
 * </pre>
 *
 * The budget pays for the cells and the headers.
 */
final class Layout {
  static final int HEADER_BYTES = 16;

  /** An empty deque keeps the node that both ends are in and the one behind it (figure 8). */
  static final int NODES_WHEN_EMPTY = 2;

  private static final long DEFAULT_BUDGET = 1L << 30;
  private static final int WORDS_PER_DEQUE = 3;

  final int deques;
  final int thieves;
  final int nodeCells;
  final int groupNodes;
  final boolean resetOnEmpty;
  final boolean wide;

  /** The width of Top's offset. The bits above it are the tag. */
  final int offsetBits;

  /** The length of each base array, or 0 if there are none. */
  final int baseCells;

  final int poolNodes;

  /** The node and group as options, or empty if the user gave either. */
  final String chosenOptions;

  private final Grain grain;
  private final int nodeShift;
  private final int poolStart;
  private final int baseArrays;
  private final long headersAt;
  private final long wordsAt;

  Layout(GroupSize size, Spec options, boolean wide) {
    options.allowOnly("node", "group", "reset", "base");
    this.wide = wide;
    deques = size.deques();
    thieves = size.thieves();
    resetOnEmpty = options.flag("reset", false);
    double baseShare = options.fraction("base", 0);
    if (baseShare == 1) {
      throw refusal(options, "base must be below 100%, to leave room for the pool");
    }
    boolean given = options.has("node") || options.has("group");
    grain = given ? givenGrain(options) : chosenGrain(size, baseShare);
    nodeCells = grain.nodeCells;
    groupNodes = grain.groupNodes;
    nodeShift = Integer.numberOfTrailingZeros(nodeCells);
    chosenOptions = given ? "" : "node=" + nodeCells + ",group=" + groupNodes;
    // The largest tag needed is thieves + 1, which takes as many bits as the offset then lacks.
    offsetBits = wide ? Integer.SIZE : Integer.numberOfLeadingZeros(thieves + 1);

    long budget = budget(size, options, baseShare);
    baseArrays = baseShare > 0 ? deques : 0;
    baseCells = baseShare > 0 ? baseCells(budget, baseShare) : 0;
    poolStart = baseArrays * baseCells;
    poolNodes = (int) ((budget - baseBytes()) / nodeBytes());
    headersAt = wholeLines(cellAt(cells()));
    wordsAt = wholeLines(headersAt + (long) (baseArrays + poolNodes) * HEADER_BYTES);
  }

  private static Grain givenGrain(Spec options) {
    int node = (int) options.size("node", Grain.DEFAULT.nodeCells, 2, 1 << 20);
    if (Integer.bitCount(node) != 1) {
      throw refusal(options, "node must be a power of two, not " + node);
    }
    return new Grain(node, (int) options.count("group", Grain.DEFAULT.groupNodes, 1, 1024));
  }

  private static Grain chosenGrain(GroupSize size, double baseShare) {
    return size.budgetBytes().isEmpty()
        ? Grain.DEFAULT
        : Grain.suiting((double) size.budgetBytes().getAsLong() / size.deques(), baseShare);
  }

  private long budget(GroupSize size, Spec options, double baseShare) {
    long most = (long) Long.BYTES << Math.min(offsetBits, Integer.SIZE - 1);
    long least = grain.leastBudget(deques, baseShare);
    long budget = size.budgetBytes().orElse(Math.min(Math.max(DEFAULT_BUDGET, least), most));
    String addressable =
        "the %dM that %s can address"
            .formatted(
                most >> 20, wide ? "its offsets" : "32-bit words with " + thieves + " thieves");
    if (least > most) {
      throw refusal(options, deques + " deques need " + least + " bytes, more than " + addressable);
    }
    if (budget > most) {
      throw refusal(options, "stack memory of " + budget + " bytes is more than " + addressable);
    }
    if (budget < least) {
      throw refusal(
          options,
          "stack memory of %d bytes is too small; %d deques with nodes of %d need at least %d bytes"
              .formatted(budget, deques, nodeCells, least));
    }
    return budget;
  }

  /** Rounds down to whole nodes, so that masking still finds a pool node. */
  private int baseCells(long budget, double baseShare) {
    long bytesEach =
        Math.min(
            (long) (budget * baseShare) / deques, budget / deques - NODES_WHEN_EMPTY * nodeBytes());
    return (int) Math.max(nodeCells, ((bytesEach - HEADER_BYTES) / Long.BYTES) & -nodeCells);
  }

  private static IllegalArgumentException refusal(Spec options, String problem) {
    return new IllegalArgumentException(options + ": " + problem);
  }

  private static long wholeLines(long bytes) {
    return (bytes + CACHE_LINE - 1) & -CACHE_LINE;
  }

  long nodeBytes() {
    return grain.nodeBytes();
  }

  /** What all the base arrays take from the budget. */
  long baseBytes() {
    return baseArrays * ((long) baseCells * Long.BYTES + HEADER_BYTES);
  }

  long blockBytes() {
    return slotAt(thieves);
  }

  int cells() {
    return poolNode(poolNodes);
  }

  int baseArray(int deque) {
    return deque * baseCells;
  }

  int poolNode(int number) {
    return poolStart + (number << nodeShift);
  }

  boolean inBaseArray(int cell) {
    return cell < poolStart;
  }

  int nodeOf(int cell) {
    return inBaseArray(cell) ? cell - cell % baseCells : cell & -nodeCells;
  }

  int cellsOf(int node) {
    return inBaseArray(node) ? baseCells : nodeCells;
  }

  int lastCell(int node) {
    return node + cellsOf(node) - 1;
  }

  /** Numbers the nodes from 0: the base arrays, then the pool's. */
  int numberOf(int node) {
    return inBaseArray(node) ? node / baseCells : baseArrays + ((node - poolStart) >> nodeShift);
  }

  static long cellAt(int cell) {
    return (long) cell * Long.BYTES;
  }

  long headerAt(int node) {
    return headersAt + (long) numberOf(node) * HEADER_BYTES;
  }

  long poolHeadAt() {
    return wordAt(0);
  }

  long poolGrownAt() {
    return wordAt(1);
  }

  long topAt(int deque) {
    return wordAt(2 + WORDS_PER_DEQUE * deque);
  }

  /** On Top's line, which whoever reads it has just read. */
  long warnedAt(int deque) {
    return topAt(deque) + Long.BYTES;
  }

  long bottomAt(int deque) {
    return topAt(deque) + CACHE_LINE;
  }

  long baseIsFreeAt(int deque) {
    return bottomAt(deque) + CACHE_LINE;
  }

  long slotAt(int thief) {
    return wordAt(2 + WORDS_PER_DEQUE * deques + thief);
  }

  private long wordAt(int word) {
    return wordsAt + (long) word * CACHE_LINE;
  }
}
