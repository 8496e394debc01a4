package dev.greyset.marker;

import dev.greyset.marker.internal.grey.Entries;

/**
 * The range of references that a marker traces. It must cover all that the heap may grow into, and
 * may be a whole address space: the parts without live objects cost nothing, unless the model is
 * {@link ObjectModel#isDense dense}.
 *
 * @param start the lowest reference that an object can have; null must lie outside the range
 * @param bytes the length of the range, less than 2<sup>62</sup>
 * @param alignment a power of two that divides every object's distance from {@code start}
 * @param smallestObject a size that no object is below, and at least the alignment. The library's
 *     marks take a byte for each such stretch in use, rounded down to a power of two and to at most
 *     64 times the alignment.
 */
public record Space(long start, long bytes, int alignment, int smallestObject) {
  /** Throws {@link IllegalArgumentException} if a number is out of range. */
  public Space {
    if (alignment < 1 || alignment > 1 << 20 || Integer.bitCount(alignment) != 1) {
      throw new IllegalArgumentException(
          "alignment must be a power of two up to 2^20, not " + alignment);
    }
    if (smallestObject < alignment) {
      throw new IllegalArgumentException(
          "the smallest object, %d, is below the alignment, %d"
              .formatted(smallestObject, alignment));
    }
    if (bytes < 0 || bytes >= Entries.OFFSET_LIMIT) {
      throw new IllegalArgumentException("a space cannot span " + bytes + " bytes");
    }
  }

  /** Whether a reference lies in the range. */
  public boolean contains(long reference) {
    return Long.compareUnsigned(reference - start, bytes) < 0;
  }
}
