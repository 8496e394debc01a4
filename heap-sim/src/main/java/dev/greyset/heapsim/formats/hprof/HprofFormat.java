package dev.greyset.heapsim.formats.hprof;

import dev.greyset.heapsim.Heap;
import dev.greyset.heapsim.load.HeapFormat;
import dev.greyset.heapsim.load.Load;
import java.io.EOFException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;

/**
 * Binary HPROF, versions 1.0.1 to 1.0.3, with 4- or 8-byte ids, as HotSpot, the old HPROF agent and
 * Android write it. The file is read once, and only its classes are kept on the Java heap.
 *
 * <ul>
 *   <li><b>Objects:</b> each class dump, instance, object array and primitive array of one dump, in
 *       id order. {@link ObjectSizes} says how large they are. The array that Android invents for a
 *       string's characters is part of that string.
 *   <li><b>References:</b> of an instance, its class and its reference fields, inherited ones too;
 *       of an object array, its class and elements; of a class, its superclass, loader, signers,
 *       protection domain, and constant-pool and static references. A primitive array has none.
 *       {@code --weak skip} leaves out {@code java.lang.ref.Reference.referent}.
 *   <li><b>Roots:</b> every root record but Android's <i>unreachable</i>, or the object ids given
 *       with {@code --roots}.
 * </ul>
 *
 * <p>Records may come in any order and may repeat. A segment whose stated length is zero or too
 * small is read in full with a warning. A file that is cut short, even between two segments, is
 * refused, unless {@code --partial} asks for its whole entries. Any other damage is refused with
 * its offset.
 */
public final class HprofFormat implements HeapFormat {
  static final String MAGIC = "JAVA PROFILE ";

  @Override
  public String name() {
    return "HPROF";
  }

  @Override
  public boolean recognises(byte[] head) {
    byte[] magic = MAGIC.getBytes(StandardCharsets.US_ASCII);
    return Arrays.equals(head, 0, Math.min(head.length, magic.length), magic, 0, magic.length);
  }

  @Override
  public Set<Option> options() {
    return EnumSet.of(Option.WEAK, Option.PAYLOAD, Option.DUMP, Option.PARTIAL, Option.ROOTS);
  }

  @Override
  public Heap read(Load load) throws IOException {
    load.endAtCut();
    HprofInput in = new HprofInput(load);
    try {
      return new RecordReader(load, in).read();
    } catch (EOFException e) {
      throw in.refuse(String.valueOf(e.getMessage()));
    }
  }
}
