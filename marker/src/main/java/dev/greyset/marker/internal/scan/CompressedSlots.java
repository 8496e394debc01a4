package dev.greyset.marker.internal.scan;

import dev.greyset.marker.CompressedModel;
import dev.greyset.marker.Space;
import dev.greyset.marker.internal.marks.Marks;

/**
 * Targets as the 32-bit numbers of a {@link CompressedModel}. A <em>unit</em> is the distance
 * between two successive numbers' references.
 *
 * @param start the number of the space's first reference
 * @param unitShift turns units into bytes
 * @param units the length of the space, unsigned
 * @param stretchShift turns units into the marks' stretches
 */
record CompressedSlots(
    CompressedModel model, Marks marks, int start, int unitShift, int units, int stretchShift)
    implements Slots {
  /**
   * A location is a stretch's number less this, so that it is a signed int. The JIT adds one of
   * those to an address as part of the load.
   */
  private static final long BIAS = 1L << 31;

  static CompressedSlots of(CompressedModel model, Space space, Marks marks) {
    Compression compression = Compression.of(model, space);
    return new CompressedSlots(
        model,
        marks,
        (int) compression.start(),
        compression.shift(),
        (int) compression.units(),
        marks.stretchShift() - compression.shift());
  }

  @Override
  public void copyBlock(long reference, int first, int slotCount, Scan scan, int at) {
    model.copyCompressedBlock(reference, first, slotCount, scan.compressedTargets, at);
  }

  /** It overlaps the first, rather than reach into a cache line that is not needed. */
  @Override
  public int secondBlock(int slotCount) {
    return slotCount - Graph.BLOCK_SLOTS;
  }

  @Override
  public long target(Scan scan, int index) {
    return Integer.toUnsignedLong(scan.compressedTargets[index] - start) << unitShift;
  }

  @Override
  public void setNull(Scan scan, int index) {
    scan.compressedTargets[index] = start - 1;
  }

  @Override
  public void locate(Scan scan, int index, long standIn) {
    scan.compressedLocations[index] =
        locationOf(scan.compressedTargets[index] - start, (int) standIn);
  }

  private int locationOf(int unit, int standIn) {
    return (((unit >>> stretchShift) - standIn) & onesIfInSpace(unit)) + (standIn - (int) BIAS);
  }

  /** An unsigned comparison, in operations that the JIT has vector code for. */
  private int onesIfInSpace(int unit) {
    return (units < 0 ? ~unit | (unit - units) : ~unit & (unit - units)) >> 31;
  }

  @Override
  public byte peek(Scan scan, int index) {
    return marks.peek(marks.origin() + BIAS + scan.compressedLocations[index]);
  }
}
