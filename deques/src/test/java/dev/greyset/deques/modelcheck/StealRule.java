package dev.greyset.deques.modelcheck;

/**
 * When a steal may fail although the deque has entries. Under every rule, a steal that overlaps no
 * other operation never loses a race.
 */
public enum StealRule {
  /**
   * Blumofe et al.: a lost race takes effect at the same instant as a successful steal, or while
   * the deque is empty.
   */
  SYNCHRONIZABLE,
  /**
   * Hendler et al.: each lost race overlaps a successful pop or steal, a different one for each
   * lost race of one thief.
   */
  PROPERTY_57,
  /** A lost race overlaps some other operation. */
  CONTENDED,
  /** As {@link #CONTENDED}, and a thief may find nothing because the entries are private. */
  PRIVATE_ENTRIES
}
