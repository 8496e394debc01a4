package dev.greyset.marker.internal.simulation;

import dev.greyset.marker.internal.marks.ForwardingMarks;
import dev.greyset.marker.internal.marks.Marks;

/** Charges the plain loop for looking up marks and for setting them. */
record MeteredMarks(Marks marks, Meter meter) implements ForwardingMarks {
  @Override
  public boolean claim(long offset) {
    boolean near = meter.worker().markCache.read(offset >>> marks.stretchShift());
    boolean claimed = marks.claim(offset);
    meter.charge((near ? Costs.NEAR_MARK : Costs.FAR_MARK) + (claimed ? Costs.CAS : 0));
    return claimed;
  }
}
