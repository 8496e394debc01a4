package dev.greyset.marker.internal.assembly;

import dev.greyset.marker.CompressedModel;
import dev.greyset.marker.ObjectModel;
import dev.greyset.marker.Space;
import dev.greyset.marker.internal.marks.Marks;
import dev.greyset.marker.internal.scan.Compression;
import dev.greyset.marker.internal.scan.Graph;
import dev.greyset.marker.internal.walk.Callbacks;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Passes an {@link ObjectModel} through, and throws when it breaks one of its promises. */
public record CheckedModel(ObjectModel model, Space space, @Nullable Compression compression)
    implements ObjectModel, Callbacks.Check {
  /** A mutator can change a slot and change it back, but hardly unseen this many times running. */
  private static final int MOST_DISAGREEMENTS = 100;

  public CheckedModel(ObjectModel model, Space space) {
    this(
        model,
        space,
        model instanceof CompressedModel compressed ? Compression.of(compressed, space) : null);
  }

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
    // With an alignment of 1, references may be plain numbers, and sizes say nothing of slots.
    if (count < 0 || (count > size && space.alignment() > 1)) {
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
  public void copyBlock(long object, int first, int slotCount, long[] into, int at) {
    long[] copy = modelsCopy(object, first, slotCount);
    for (int i = 0; i < Math.min(slotCount - first, Graph.BLOCK_SLOTS); i++) {
      long target = slot(object, first + i);
      for (int tries = 0;
          !meanTheSame(target, copy[i]) && slot(object, first + i) == target;
          tries++) {
        if (tries == MOST_DISAGREEMENTS) {
          throw fault(
              object,
              "has 0x%x in slot %d, but 0x%x in its block".formatted(target, first + i, copy[i]));
        }
        copy = modelsCopy(object, first, slotCount);
      }
      into[at + i] = target;
    }
  }

  /** The references that an unchecked marker would find in a block. */
  private long[] modelsCopy(long object, int first, int slotCount) {
    long[] copy = new long[Graph.BLOCK_SLOTS];
    if (compression != null) {
      int[] numbers = new int[Graph.BLOCK_SLOTS];
      ((CompressedModel) model).copyCompressedBlock(object, first, slotCount, numbers, 0);
      Arrays.setAll(copy, i -> compression.expand(numbers[i]));
    } else {
      model.copyBlock(object, first, slotCount, copy, 0);
    }
    return copy;
  }

  private boolean meanTheSame(long one, long other) {
    return one == other || (!space.contains(one) && !space.contains(other));
  }

  @Override
  public long sizeOf(long object) {
    return model.sizeOf(object);
  }

  @Override
  public void checkTraced(long holder, long reference) {
    String problem = problemWith(reference);
    if (problem != null) {
      throw fault(holder, "leads to 0x%x, which %s".formatted(reference, problem));
    }
  }

  @Override
  public void checkRoot(long root) {
    String problem = problemWith(root);
    if (problem != null) {
      throw new IllegalStateException("root 0x%x %s".formatted(root, problem));
    }
  }

  /** A reference into the middle of a live object shows as two marked objects that overlap. */
  public void checkDisjoint(Marks marks) {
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
