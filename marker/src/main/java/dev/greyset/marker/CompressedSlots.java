package dev.greyset.marker;

/**
 * Targets as the 32-bit numbers of a {@link CompressedModel}. A <em>unit</em> is the distance
 * between two successive numbers' references.
 *
 * @param start the number of the space's first reference
 * @param unitShift turns units into bytes
 * @param unitPairs half the units of the space, rounded up
 * @param stretchShift turns units into the marks' stretches
 */
record CompressedSlots(
    CompressedModel model, Marks marks, int start, int unitShift, int unitPairs, int stretchShift)
    implements Slots {
  static CompressedSlots of(CompressedModel model, Space space, Marks marks) {
    Compression compression = Compression.of(model, space);
    return new CompressedSlots(
        model,
        marks,
        (int) compression.start(),
        compression.shift(),
        (int) ((compression.units() + 1) / 2),
        marks.stretchShift() - compression.shift());
  }

  @Override
  public void copyBlock(long reference, int first, int slotCount, Scan scan, int at) {
    model.copyCompressedBlock(reference, first, slotCount, scan.compressedTargets, at);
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
    return (((unit >>> stretchShift) - standIn) & onesIfInSpace(unit)) + standIn;
  }

  private int onesIfInSpace(int unit) {
    return ((unit >>> 1) - unitPairs) >> 31;
  }

  @Override
  public byte peek(Scan scan, int index) {
    return marks.peek(marks.origin() + Integer.toUnsignedLong(scan.compressedLocations[index]));
  }
}
