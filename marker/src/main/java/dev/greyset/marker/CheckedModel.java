package dev.greyset.marker;

import org.jspecify.annotations.Nullable;

/** Passes an {@link ObjectModel} through, and throws when it breaks one of its promises. */
record CheckedModel(ObjectModel model, Space space) implements ObjectModel {
  @Override
  public int slotCount(long object) {
    long size = sizeOf(object);
    if (size < space.smallestObject()) {
      throw fault(object, "has size %d, below the space's smallest object".formatted(size));
    }
    if (size > space.bytes() - (object - space.start())) {
      throw fault(object, "has size %d, which runs past the end of the space".formatted(size));
    }
    int count = model.slotCount(object);
    if (count < 0 || count > size) {
      throw fault(object, "has %d slots in %d bytes".formatted(count, size));
    }
    return count;
  }

  @Override
  public long slot(long object, int index) {
    int count = model.slotCount(object);
    if (index >= count) {
      throw fault(object, "had a slot %d, but now has %d slots".formatted(index, count));
    }
    long target = model.slot(object, index);
    String problem = problemWith(target);
    if (problem != null) {
      throw fault(object, "has 0x%x in slot %d, which %s".formatted(target, index, problem));
    }
    return target;
  }

  @Override
  public long sizeOf(long object) {
    return model.sizeOf(object);
  }

  void checkRoot(long root) {
    String problem = problemWith(root);
    if (problem != null) {
      throw new IllegalStateException("root 0x%x %s".formatted(root, problem));
    }
  }

  /** A reference into the middle of a live object shows as two marked objects that overlap. */
  void checkDisjoint(Marks marks) {
    long end = space.bytes();
    for (long offset = marks.nextMarked(0, end); offset < end; ) {
      long next = marks.nextMarked(offset + 1, end);
      long object = space.start() + offset;
      if (next < end && next - offset < sizeOf(object)) {
        throw fault(object, "contains 0x%x, which is marked too".formatted(space.start() + next));
      }
      offset = next;
    }
  }

  private @Nullable String problemWith(long reference) {
    if (!space.contains(reference)) {
      return reference == 0 || reference == -1 ? null : "lies outside the space";
    }
    return (reference - space.start()) % space.alignment() == 0 ? null : "is misaligned";
  }

  private static IllegalStateException fault(long object, String problem) {
    return new IllegalStateException("object 0x%x %s".formatted(object, problem));
  }
}
