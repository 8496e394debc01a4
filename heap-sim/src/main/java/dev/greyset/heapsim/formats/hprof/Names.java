package dev.greyset.heapsim.formats.hprof;

import dev.greyset.heapsim.LoadOptions;
import dev.greyset.heapsim.load.Load;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.eclipse.collections.impl.map.mutable.primitive.LongLongHashMap;
import org.eclipse.collections.impl.map.mutable.primitive.LongObjectHashMap;

/** The few names in a file that matter. It judges by the records read so far. */
final class Names {
  static final String CLASS = "java.lang.Class";
  static final String STACK_CHUNK = "jdk.internal.vm.StackChunk";
  static final String STACK_WORDS = "size";

  /** Statics that HotSpot makes up, to show what a class keeps alive. */
  static final Set<String> INVENTED_STATICS = Set.of("<resolved_references>", "<init_lock>");

  /** One of the statics as which Android lists the fields of the class object itself. */
  static final String ANDROID_CLASS_HEADER = "$class$shadow$_klass_";

  private static final String REFERENCE = "java.lang.ref.Reference";
  private static final String REFERENT = "referent";

  private final Set<String> wanted =
      new HashSet<>(List.of(STACK_WORDS, ANDROID_CLASS_HEADER, REFERENCE, REFERENT));
  private final Set<Long> wantedLengths = new HashSet<>();
  private final boolean skipping;
  private final LongObjectHashMap<String> texts = new LongObjectHashMap<>();
  private final LongLongHashMap nameOfClass = new LongLongHashMap();

  Names(Load load) {
    skipping = load.options().weak() == LoadOptions.Weak.SKIP;
    wanted.addAll(INVENTED_STATICS);
    wanted.addAll(HiddenFields.CLASSES);
    wanted.forEach(name -> wantedLengths.add((long) name.length()));
  }

  /** Whether {@code --weak skip} was given. */
  boolean skipping() {
    return skipping;
  }

  void readString(HprofInput in, long length) throws IOException {
    long id = in.readId();
    long textBytes = length - in.idSize();
    if (wantedLengths.contains(textBytes)) {
      in.require((int) textBytes);
      String text =
          new String(in.buffer(), in.position(), (int) textBytes, StandardCharsets.ISO_8859_1)
              .replace('/', '.');
      if (wanted.contains(text)) {
        texts.put(id, text);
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
    if (!(afterDump && nameOfClass.containsKey(classId))) {
      nameOfClass.put(classId, name);
    }
  }

  /** A string's text, which is empty unless it is one that matters. */
  String text(long id) {
    return texts.getIfAbsent(id, () -> "");
  }

  /** A class's name, with dots, which is empty unless it is one that matters. */
  String ofClass(long id) {
    return nameOfClass.containsKey(id) ? text(nameOfClass.get(id)) : "";
  }

  boolean isReferent(long classId, long fieldName) {
    return text(fieldName).equals(REFERENT) && ofClass(classId).equals(REFERENCE);
  }
}
