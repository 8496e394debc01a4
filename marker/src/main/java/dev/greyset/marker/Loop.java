package dev.greyset.marker;

/** How a worker gets through its grey objects. */
public enum Loop {
  /** The textbook loop, for comparing deques: each object is marked atomically, pushed, popped. */
  PLAIN,
  /** The fast loop: it batches memory accesses and keeps up to 1,024 grey entries in private. */
  TUNED
}
