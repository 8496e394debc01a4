package dev.greyset.deques.modelcheck;

/** One effect of an operation. A batch has one for each entry that it moved. */
record Event(Effect effect, long entry) {
  enum Effect {
    PUSHED,
    POPPED,
    POPPED_NOTHING,
    STOLE,
    STOLE_NOTHING,
    LOST_RACE
  }

  Event(Effect effect) {
    this(effect, -1);
  }

  boolean removes() {
    return effect == Effect.POPPED || effect == Effect.STOLE;
  }

  @Override
  public String toString() {
    return entry < 0 ? effect.toString() : effect + " " + entry;
  }
}
