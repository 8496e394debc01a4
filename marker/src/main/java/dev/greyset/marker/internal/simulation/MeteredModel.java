package dev.greyset.marker.internal.simulation;

import dev.greyset.marker.ObjectModel;
import dev.greyset.marker.Space;

/**
 * Charges the plain loop for headers and slots.
 *
 * @param start of the space; lines count from there, since its address differs from run to run
 */
record MeteredModel(ObjectModel model, long start, Meter meter) implements ObjectModel {
  @Override
  public int slotCount(long object) {
    boolean near = meter.worker().heapCache.read(object - start);
    meter.charge(near ? Costs.NEAR_HEADER : Costs.FAR_HEADER);
    return model.slotCount(object);
  }

  @Override
  public long slot(long object, int index) {
    meter.charge(Costs.SLOT);
    return model.slot(object, index);
  }

  @Override
  public Space space() {
    return model.space();
  }

  @Override
  public long sizeOf(long object) {
    return model.sizeOf(object);
  }
}
