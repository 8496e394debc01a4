package dev.greyset.marker.internal.scan;

import dev.greyset.marker.CompressedModel;
import dev.greyset.marker.ObjectModel;
import dev.greyset.marker.Space;
import dev.greyset.marker.internal.marks.Marks;

/** The form in which a batch holds the slots that it copied, which are its targets. */
sealed interface Slots permits WideSlots, CompressedSlots {
  /**
   * The form that suits a model.
   *
   * @throws IllegalArgumentException if the model's compression does not fit its space
   */
  static Slots of(ObjectModel model, Space space, Marks marks) {
    return model instanceof CompressedModel compressed
        ? CompressedSlots.of(compressed, space, marks)
        : WideSlots.of(model, space, marks);
  }

  /** Copies a block to the targets from {@code at} on. See {@link ObjectModel#copyBlock}. */
  void copyBlock(long reference, int first, int slotCount, Scan scan, int at);

  /** The slot at which the second block starts, in an object that has just two. */
  int secondBlock(int slotCount);

  /** The offset that a target refers to, which may lie outside the space. */
  long target(Scan scan, int index);

  void setNull(Scan scan, int index);

  /**
   * Notes where a target's mark is, whatever the target, without a branch. One outside the space
   * gets the stretch {@code standIn}.
   */
  void locate(Scan scan, int index, long standIn);

  /** Reads the mark of a located target. See {@link Marks#peek}. */
  byte peek(Scan scan, int index);
}
