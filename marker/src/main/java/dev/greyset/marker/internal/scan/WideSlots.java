package dev.greyset.marker.internal.scan;

import dev.greyset.marker.ObjectModel;
import dev.greyset.marker.Space;
import dev.greyset.marker.internal.marks.Marks;

/** Targets as 64-bit references, which suits any model. */
record WideSlots(ObjectModel model, Marks marks, long start, long bytes) implements Slots {
  static WideSlots of(ObjectModel model, Space space, Marks marks) {
    return new WideSlots(model, marks, space.start(), space.bytes());
  }

  @Override
  public void copyBlock(long reference, int first, int slotCount, Scan scan, int at) {
    model.copyBlock(reference, first, slotCount, scan.wideTargets, at);
  }

  @Override
  public int secondBlock(int slotCount) {
    return Graph.BLOCK_SLOTS;
  }

  @Override
  public long target(Scan scan, int index) {
    return scan.wideTargets[index] - start;
  }

  @Override
  public void setNull(Scan scan, int index) {
    scan.wideTargets[index] = start - 1;
  }

  @Override
  public void locate(Scan scan, int index, long standIn) {
    scan.wideLocations[index] = locationOf(scan.wideTargets[index] - start, standIn);
  }

  private long locationOf(long offset, long standIn) {
    return stretchesPast(offset, standIn) + (marks.origin() + standIn);
  }

  private long stretchesPast(long offset, long standIn) {
    return ((offset >>> marks.stretchShift()) - standIn) & onesIfInSpace(offset);
  }

  /** The JIT has vector code for a negated shift, but none for {@code >>} on longs. */
  private long onesIfInSpace(long offset) {
    return -((~offset & (offset - bytes)) >>> 63);
  }

  @Override
  public byte peek(Scan scan, int index) {
    return marks.peek(scan.wideLocations[index]);
  }
}
