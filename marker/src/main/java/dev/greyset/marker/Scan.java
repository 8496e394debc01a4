package dev.greyset.marker;

import java.util.Arrays;

/** What one worker's {@link Pass passes} work on. */
final class Scan {
  /** Room for the first blocks of a batch's objects, and for a chunk of an array besides. */
  static final int MOST_TARGETS = 2 * Entries.CHUNK_SLOTS;

  final int worker;
  final Graph graph;
  final Entries entries;
  final PrivateStack stack;

  /** What the slots of a batch hold, nulls included, and a block to spare. */
  final long[] targets = new long[MOST_TARGETS + Graph.BLOCK_SLOTS];

  /** Where each target's mark is, as {@link Marks#locate} gives it. */
  final long[] locations = new long[MOST_TARGETS];

  /** A bit for each target, set if it looked unmarked, and then 64 that are clear. */
  final byte[] unmarked = new byte[MOST_TARGETS / Byte.SIZE + Long.BYTES];

  /** The index in the stack of the batch's oldest entry. */
  int batchBottom;

  /** An object of the batch, whose mark is read in place of a null's. */
  long standIn;

  /** The page that depth-first scanning last jumped to, for each low part of a page number. */
  final long[] recentPages = new long[DepthFirstPass.RECENT_PAGES];

  long entriesScanned;
  long slotsRead;

  /** How often the latest depth-first pass jumped to a page that was not recent. */
  int coldJumps;

  /** Stored only so that the JIT keeps the loads that it came from. */
  int prefetched;

  Scan(int worker, Graph graph, Entries entries, PrivateStack stack) {
    this.worker = worker;
    this.graph = graph;
    this.entries = entries;
    this.stack = stack;
  }

  void reset() {
    stack.size = 0;
    entriesScanned = 0;
    slotsRead = 0;
    Arrays.fill(recentPages, 0);
  }
}
