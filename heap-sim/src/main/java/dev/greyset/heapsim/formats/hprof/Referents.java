package dev.greyset.heapsim.formats.hprof;

import dev.greyset.heapsim.LoadOptions;
import dev.greyset.heapsim.load.Load;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.eclipse.collections.impl.map.mutable.primitive.LongLongHashMap;
import org.eclipse.collections.impl.set.mutable.primitive.LongHashSet;

/** Finds the field that {@code --weak skip} leaves out. No other name in a file matters. */
final class Referents {
  private static final String CLASS = "java.lang.ref.Reference";
  private static final String FIELD = "referent";

  private final boolean skipping;
  private final LongHashSet classNames = new LongHashSet();
  private final LongHashSet fieldNames = new LongHashSet();
  private final LongLongHashMap nameOfClass = new LongLongHashMap();

  Referents(Load load) {
    skipping = load.options().weak() == LoadOptions.Weak.SKIP;
  }

  boolean skipping() {
    return skipping;
  }

  void readString(HprofInput in, long length) throws IOException {
    long id = in.readId();
    long textBytes = length - in.idSize();
    if (skipping && textBytes <= CLASS.length()) {
      in.require((int) textBytes);
      String text =
          new String(in.buffer(), in.position(), (int) textBytes, StandardCharsets.ISO_8859_1);
      if (text.equals(FIELD)) {
        fieldNames.add(id);
      } else if (text.replace('/', '.').equals(CLASS)) {
        classNames.add(id);
      }
    }
    in.skip(textBytes);
  }

  /** Classes move between dumps, so a record after the chosen dump does not rename one. */
  void readLoadClass(HprofInput in, boolean afterDump) throws IOException {
    in.skip(Integer.BYTES);
    long classId = in.readId();
    in.skip(Integer.BYTES);
    long name = in.readId();
    if (skipping && !(afterDump && nameOfClass.containsKey(classId))) {
      nameOfClass.put(classId, name);
    }
  }

  /** Judges by the records read so far. */
  boolean isSkipped(long classId, long fieldName) {
    return fieldNames.contains(fieldName)
        && nameOfClass.containsKey(classId)
        && classNames.contains(nameOfClass.get(classId));
  }
}
