package dev.greyset.heapsim.formats.hprof;

import dev.greyset.heapsim.assembly.ObjectTable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where a class's instances hold their references. An instance's data is its class's own fields,
 * then its superclass's, and so on. Each class keeps only its own part, so that memory does not
 * grow with the depth of the hierarchy.
 */
final class DumpedClass {
  final long id;
  final long superId;
  private final int ownBytes;
  private final int[] referenceOffsets;
  private final long[] referenceNames;

  /** In a stack chunk's data, where the stack's size is. For any other class, -1. */
  final int stackWordsAt;

  // Kept by ObjectSizes: its number for the class, and how many instances it has seen.
  int index;
  long instances;

  // The rest is set by link().
  private boolean linked;
  private int[] followedOffsets = {};
  private @Nullable DumpedClass nextWithReferences;
  private long fieldBytes;
  private long primitiveBytes;
  private long references;
  private String hidingClass = "";

  DumpedClass(
      long id,
      long superId,
      int ownBytes,
      int[] referenceOffsets,
      long[] referenceNames,
      int stackWordsAt) {
    this.stackWordsAt = stackWordsAt;
    this.id = id;
    this.superId = superId;
    this.ownBytes = ownBytes;
    this.referenceOffsets = referenceOffsets;
    this.referenceNames = referenceNames;
  }

  boolean hasFieldsOf(DumpedClass other) {
    return ownBytes == other.ownBytes && Arrays.equals(referenceOffsets, other.referenceOffsets);
  }

  boolean isLinked() {
    return linked;
  }

  /** Adds what is inherited from a superclass that is already linked. */
  void link(@Nullable DumpedClass parent, Names names, int idSize) {
    linked = true;
    followedOffsets = offsetsToFollow(names);
    fieldBytes = ownBytes;
    references = referenceOffsets.length;
    if (parent != null) {
      fieldBytes += parent.fieldBytes;
      references += parent.references;
      nextWithReferences = parent.followedOffsets.length > 0 ? parent : parent.nextWithReferences;
      hidingClass = parent.hidingClass;
    }
    primitiveBytes = fieldBytes - references * idSize;
    if (HiddenFields.CLASSES.contains(names.ofClass(id))) {
      hidingClass = names.ofClass(id);
    }
  }

  private int[] offsetsToFollow(Names names) {
    if (!names.skipping()) {
      return referenceOffsets;
    }
    return IntStream.range(0, referenceOffsets.length)
        .filter(i -> !names.isReferent(id, referenceNames[i]))
        .map(i -> referenceOffsets[i])
        .toArray();
  }

  boolean declaresReferent(Names names) {
    return offsetsToFollow(names).length < referenceOffsets.length;
  }

  /** Whether names that came after {@link #link} would have changed its result. */
  boolean wasLinkedTooSoon(Names names) {
    return linked && !Arrays.equals(followedOffsets, offsetsToFollow(names));
  }

  /** The length of an instance's data in the dump. */
  long fieldBytes() {
    return fieldBytes;
  }

  long primitiveBytes() {
    return primitiveBytes;
  }

  /** The nearest of this class and its superclasses that has {@link HiddenFields}, or empty. */
  String hidingClass() {
    return hidingClass;
  }

  /** Counts an instance's reference fields, skipped ones too. */
  long references() {
    return references;
  }

  /** Adds the references in an instance's data, which ends at {@code end}. */
  void addSlots(ObjectTable table, byte[] data, int end, int idSize) {
    for (DumpedClass part = this; part != null; part = part.nextWithReferences) {
      int start = end - (int) part.fieldBytes;
      for (int offset : part.followedOffsets) {
        table.addSlot(HprofInput.id(data, start + offset, idSize));
      }
    }
  }
}
