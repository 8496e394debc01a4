package dev.greyset.deques.weak;

import static java.util.Map.entry;

import java.util.Map;

/** The ordered accesses that can be weakened without a {@link Trial} failing, and why they stay. */
final class Unseen {
  private static final String POLLING =
      "It keeps the compiler from hoisting a guess out of a polling loop. No load is hoisted here.";

  private static final String SECOND_LOOK =
      "A second look, which the acquire before it already orders. Plain loads are coherent here, but"
          + " Java does not promise that they are.";

  private static final String HANDED_OVER_TWICE =
      "It must be atomic, and Memory has no unordered update. The bits and the count each hand a"
          + " block over, so one alone is not missed.";

  private static final String REFUSAL =
      "A stale value makes a push fail although there is room, which a trial accepts.";

  private static final String RESET =
      "A release store would do here, as a CAS on Top lies between any two resets. The argument for"
          + " the tags assumes one order of all writes to Top, and only a reset pays.";

  static final Map<String, String> REASONS =
      Map.ofEntries(
          entry("AbpDeque.size getLongVolatile", POLLING),
          entry("CyclicAbpDeque.size getLongVolatile", POLLING),
          entry("ChaseLevDeque.size getLongVolatile", POLLING),
          entry("LaceDeque.size getLongVolatile", POLLING),
          entry("DynamicGroup.estimateSize getIntVolatile", POLLING),
          entry("CyclicAbpDeque.steal getLongVolatile 3", SECOND_LOOK),
          entry("ChaseLevDeque.steal getLongVolatile 5", SECOND_LOOK),
          entry("BufferPool.claim addAndGetLong", HANDED_OVER_TWICE),
          entry("BufferPool.release addAndGetLong", HANDED_OVER_TWICE),
          entry("BufferPool.set compareAndSetLong", HANDED_OVER_TWICE),
          entry("BufferPool.clear addAndGetLong", HANDED_OVER_TWICE),
          entry("BufferPool.used getLongVolatile", REFUSAL),
          entry("BufferPool.bitsAround getLongVolatile", REFUSAL),
          entry("NodePool.grown getIntVolatile", REFUSAL),
          entry(
              "NodePool.grow compareAndSetInt",
              "It must be atomic, and Memory has no unordered update. New nodes hand nothing over."),
          entry(
              "NodePool.pop compareAndSetLong",
              "It keeps the read of the next group ahead of that link's reuse. That takes load"
                  + " buffering, which is checked only for entries."),
          entry(
              "ChaseLevDeque.makeRoom getLongVolatile",
              "It keeps a thief's read of a slot ahead of its reuse. That takes load buffering,"
                  + " which is checked only for plain loads, and this thief's is volatile."),
          entry(
              "LaceDeque.shrinkShared putIntRelease",
              "It shares entries that were shared before, and here a store to half a word passes on"
                  + " what the word had released. Java says nothing about mixed widths."),
          entry(
              "LaceDeque.restart putLongRelease",
              "It keeps the word from tearing. No store tears here."),
          entry("Tops.write putIntVolatile", RESET),
          entry("Tops.write putLongVolatile", RESET),
          entry(
              "Tops.withdraw putIntRelease",
              "It keeps a thief's last access to Top ahead of its tag's reuse. That takes load"
                  + " buffering, which is checked only for entries."),
          entry("LaceDeque.isWithinBounds getLongVolatile", "Only LaceTest calls it."));

  private Unseen() {}
}
