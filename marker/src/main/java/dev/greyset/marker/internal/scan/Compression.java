package dev.greyset.marker.internal.scan;

import dev.greyset.marker.CompressedModel;
import dev.greyset.marker.Space;

/**
 * What a {@link CompressedModel} says of its numbers, read once and checked against its space.
 *
 * @param start the number of the space's first reference
 * @param units how many numbers lead into the space
 */
public record Compression(long base, int shift, long start, long units) {
  private static final long NUMBERS = 1L << Integer.SIZE;

  /** Throws {@link IllegalArgumentException} if the two do not fit. */
  public static Compression of(CompressedModel model, Space space) {
    long base = model.compressionBase();
    int shift = model.compressionShift();
    if (shift < 0 || shift > Integer.numberOfTrailingZeros(space.alignment())) {
      throw new IllegalArgumentException(
          "a compression shift of %d does not suit an alignment of %d"
              .formatted(shift, space.alignment()));
    }
    long start = (space.start() - base) >> shift;
    long units = ((space.bytes() - 1) >> shift) + 1;
    if (base + (start << shift) != space.start()
        || start < 0
        || start > NUMBERS - units
        || units == NUMBERS) {
      throw new IllegalArgumentException(
          "32-bit slots with base 0x%x and shift %d cannot express null and the %d bytes from 0x%x"
              .formatted(base, shift, space.bytes(), space.start()));
    }
    return new Compression(base, shift, start, units);
  }

  public long expand(int number) {
    return base + (Integer.toUnsignedLong(number) << shift);
  }
}
