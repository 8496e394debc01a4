package dev.greyset.marker.internal.simulation;

import dev.greyset.marker.internal.marks.ForwardingMarks;
import dev.greyset.marker.internal.marks.Marks;

/** Charges the plain loop for looking up marks and for setting them. */
record MeteredMarks(Marks marks, Meter meter) implements ForwardingMarks {
  @Override
  public boolean claim(long offset) {
    long mark = offset >>> marks.stretchShift();
    meter.charge(meter.worker().markCache.read(mark) ? Costs.NEAR_MARK : Costs.FAR_MARK);
    boolean claimed = marks.claim(offset);
    if (claimed) {
      meter.chargeForSetting(mark);
    }
    return claimed;
  }
}
