package dev.greyset.deques;

/** How an attempt to steal ended. */
public enum Steal {
  /** The thief took the oldest entry: see {@link DequeThief#stolen}. */
  TAKEN,
  /** The victim had nothing to steal. */
  EMPTY,
  /** Another operation got in the way. The victim may still have entries. */
  LOST_RACE
}
