package dev.greyset.heapsim.generators;

/** What a shape draws on. Objects are numbered from 0 in the order in which they are added. */
public interface Graph {
  /** Adds an object of at least {@code bytes} with null slots, and returns its number. */
  int add(int slots, long bytes);

  /** Points a slot at an object. Either object may be added later. */
  void link(int object, int slot, int target);

  /** False while links are ignored, so that a shape may skip the work of choosing them. */
  boolean keepsLinks();

  /** Adds an instance as HotSpot sizes it with compressed references: a 12-byte header, fields. */
  default int instance(int references, int primitiveBytes) {
    return add(references, 12 + 4L * references + primitiveBytes);
  }

  /** Adds an array of references, whose header also holds its length. */
  default int objectArray(int length) {
    return add(length, 16 + 4L * length);
  }

  default int byteArray(int length) {
    return add(0, 16L + length);
  }
}
