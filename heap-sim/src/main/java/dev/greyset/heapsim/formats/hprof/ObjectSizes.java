package dev.greyset.heapsim.formats.hprof;

import dev.greyset.heapsim.HeapFormatException;
import dev.greyset.heapsim.assembly.ObjectTable;
import java.util.ArrayList;
import java.util.List;

/**
 * Gives objects the size that they had in the dumped JVM, which HPROF does not record.
 *
 * <p>An instance or array is a header, its primitive data and its references, rounded up to 8
 * bytes. How large headers and references are depends on the JVM's settings. Ids are addresses, so
 * the layout is taken to be the one that predicts the distance to the next object for most of the
 * first 4,096, if it does so for over half. Failing that, it is HotSpot's default for the id size,
 * or Android's. Padding between fields and alignment beyond 8 bytes are not modelled.
 *
 * <p>A class is 112 bytes, about what a {@code java.lang.Class} takes in HotSpot, plus its static
 * fields, with 4 bytes for a reference.
 */
final class ObjectSizes {
  private static final int SAMPLES = 4096;
  private static final int CLASS_BYTES = 112;

  private record Layout(int instanceHeader, int arrayHeader, int reference) {
    long size(boolean array, long primitiveBytes, long references) {
      long header = array ? arrayHeader : instanceHeader;
      return (header + primitiveBytes + references * reference + 7) & -8;
    }
  }

  private record Sample(
      long index, long slots, long id, boolean array, long primitiveBytes, long references) {
    long sizeIn(Layout layout) {
      return layout.size(array, primitiveBytes, references);
    }
  }

  private static final Layout COMPRESSED_REFERENCES = new Layout(12, 16, 4);

  /** Also that of compact object headers with compressed references. */
  private static final Layout THIRTY_TWO_BIT = new Layout(8, 12, 4);

  /** Android dumps an instance's header as two fields of {@code Object}. */
  private static final Layout ANDROID = new Layout(0, 12, 4);

  private static final List<Layout> LAYOUTS =
      List.of(
          COMPRESSED_REFERENCES,
          THIRTY_TWO_BIT,
          ANDROID,
          new Layout(12, 16, 8), // compressed class pointers only
          new Layout(16, 24, 8), // nothing compressed
          new Layout(16, 20, 8), // the same, from JDK 23
          new Layout(16, 24, 4), // compressed references only
          new Layout(16, 20, 4), // the same, from JDK 23
          new Layout(8, 12, 8)); // compact headers only

  private final ObjectTable table;
  private final List<Sample> samples = new ArrayList<>();
  private Layout layout;
  private boolean settled;

  ObjectSizes(ObjectTable table, int idSize, boolean android) {
    this.table = table;
    layout = android ? ANDROID : idSize == Long.BYTES ? COMPRESSED_REFERENCES : THIRTY_TWO_BIT;
  }

  /** Adds an instance or array to the table, whose slots are already there. */
  void addObject(long id, boolean array, long primitiveBytes, long references)
      throws HeapFormatException {
    if (!settled) {
      samples.add(
          new Sample(table.size(), table.pendingSlots(), id, array, primitiveBytes, references));
    }
    table.addObject(id, layout.size(array, primitiveBytes, references));
    if (!settled && samples.size() == SAMPLES) {
      settle();
    }
  }

  void addClass(long id, long primitiveBytes, long references) throws HeapFormatException {
    table.addObject(id, CLASS_BYTES + primitiveBytes + references * Integer.BYTES);
  }

  /** Picks the layout, and corrects the objects added so far. A second call has no effect. */
  void settle() throws HeapFormatException {
    Layout assumed = layout;
    int most = Math.max(samples.size() / 2, predictions(layout));
    for (Layout candidate : LAYOUTS) {
      int right = predictions(candidate);
      if (right > most) {
        most = right;
        layout = candidate;
      }
    }
    for (Sample sample : samples) {
      table.resize(sample.index(), sample.slots(), sample.sizeIn(assumed), sample.sizeIn(layout));
    }
    samples.clear();
    settled = true;
  }

  private int predictions(Layout candidate) {
    int right = 0;
    for (int i = 1; i < samples.size(); i++) {
      Sample before = samples.get(i - 1);
      right += before.id() + before.sizeIn(candidate) == samples.get(i).id() ? 1 : 0;
    }
    return right;
  }
}
