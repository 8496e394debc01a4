package dev.greyset.marker;

/**
 * A model whose slots are compressed to 32 bits, as HotSpot's are. The tuned loop copies them as
 * they are, and expands only those that lead to unmarked objects.
 *
 * <p>A slot that holds the unsigned number {@code n} refers to {@code compressionBase() + (n <<
 * compressionShift())}. Every aligned reference in the {@link #space} must have such a number, and
 * null is any number that leads outside it.
 */
public interface CompressedModel extends ObjectModel {
  /** The reference that 0 stands for. Asked once, when a marker is made. */
  long compressionBase();

  /** From 0 to the logarithm of the space's alignment. Asked once, likewise. */
  int compressionShift();

  /**
   * Like {@link #copyBlock}, whose place it takes, but leaves the slots compressed, and {@code
   * first} can be any slot's index. It gains most by moving two or more slots at a time. If
   * mutators run during marking, such a move must not tear a slot.
   */
  void copyCompressedBlock(long object, int first, int slotCount, int[] into, int at);
}
