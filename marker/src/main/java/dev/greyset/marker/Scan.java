package dev.greyset.marker;

import java.util.Arrays;

/** What one worker's {@link Pass passes} work on. */
final class Scan {
  final int worker;
  final Graph graph;
  final Entries entries;
  final PrivateStack stack;

  /** What the slots of a batch refer to. */
  final long[] targets = new long[Entries.CHUNK_SLOTS];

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
