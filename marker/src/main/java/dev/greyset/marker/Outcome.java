package dev.greyset.marker;

/** Why marking stopped. */
public enum Outcome {
  /** Everything reachable from the roots given so far is marked. */
  COMPLETED,
  /** An increment used up its allowance. The cycle can go on. */
  PAUSED,
  /** The overflow policy gave up on a refused push. The marks are partial and the cycle is over. */
  OVERFLOWED,
  /** The cycle was cancelled, or an earlier round of it threw. The marks are partial. */
  CANCELLED
}
