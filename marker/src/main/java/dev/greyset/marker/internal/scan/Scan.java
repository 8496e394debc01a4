package dev.greyset.marker.internal.scan;

import dev.greyset.marker.internal.grey.Entries;
import dev.greyset.marker.internal.grey.PrivateStack;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/** What one worker's {@link Pass passes} work on. */
final class Scan {
  /** Room for two blocks from each object of a batch, or for one and a chunk of an array. */
  static final int MOST_TARGETS = 2 * Entries.CHUNK_SLOTS;

  /** Eight marks fill a long, and their bits a byte. */
  static final int GROUP = 8;

  /**
   * Spare elements behind the targets and the locations, at least a block. Without most of them,
   * equal indices of the two arrays would share a set of the first-level cache, and on AMD's
   * processors locating then takes twice as long at some addresses.
   */
  private static final int SLACK = 320;

  /** Reads eight bytes of an array, the first as the lowest. */
  static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  final int worker;
  final Graph graph;
  final Entries entries;
  final PrivateStack stack;

  /**
   * What the slots of a batch hold, nulls included. Only the arrays for the graph's form of {@link
   * Slots} have any length.
   */
  final long[] wideTargets;

  final int[] compressedTargets;

  /** Where each target's mark is. */
  final long[] wideLocations;

  final int[] compressedLocations;

  /** What each target's mark was. */
  final byte[] marks = new byte[MOST_TARGETS];

  /** A bit for each target, set if it looked unmarked, and then 64 that are clear. */
  final byte[] unmarked = new byte[MOST_TARGETS / Byte.SIZE + Long.BYTES];

  /** The index in the stack of the batch's oldest entry. */
  int batchBottom;

  /** The stretch of an object of the batch, whose mark is read in place of a null's. */
  long standIn;

  /** The page that depth-first scanning last jumped to, for each low part of a page number. */
  final long[] recentPages = new long[DepthFirstPass.RECENT_PAGES];

  /** The array of which {@link ElementPass} has a chunk in hand, and the slots that are left. */
  long array;

  int nextSlot;
  int endSlot;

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
    int room = MOST_TARGETS + SLACK;
    boolean wide = graph.slots() instanceof WideSlots;
    wideTargets = new long[wide ? room : 0];
    wideLocations = new long[wide ? room : 0];
    compressedTargets = new int[wide ? 0 : room];
    compressedLocations = new int[wide ? 0 : room];
  }

  void reset() {
    stack.size = 0;
    nextSlot = endSlot;
    entriesScanned = 0;
    slotsRead = 0;
    Arrays.fill(recentPages, 0);
  }
}
