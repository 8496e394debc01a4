package dev.greyset.heapsim.formats.dacapo;

import com.google.protobuf.CodedInputStream;
import dev.greyset.heapsim.Heap;
import dev.greyset.heapsim.load.HeapFormat;
import dev.greyset.heapsim.load.Load;
import java.io.IOException;
import java.util.Set;

/** A {@code .binpb.zst} of hwgc-soft: a single {@code HeapDump} message of Protocol Buffers. */
public final class DacapoFormat implements HeapFormat {
  @Override
  public String name() {
    return "DaCapo snapshot";
  }

  /**
   * The format has no magic number. This looks for what must follow any spaces and roots: an object
   * that begins with its address. That field's tag is a control code, so no text passes.
   */
  @Override
  public boolean recognises(byte[] head) {
    CodedInputStream in = CodedInputStream.newInstance(head);
    boolean rootSeen = false;
    try {
      int tag = in.readTag();
      for (; tag == Tags.ROOT || tag == Tags.SPACE; tag = in.readTag()) {
        byte[] record = in.readByteArray();
        rootSeen |= tag == Tags.ROOT && record.length > 0 && record[0] == Tags.ROOT_OBJREF;
      }
      return tag == Tags.OBJECT ? in.readRawVarint32() > 0 && in.readTag() == Tags.START : rootSeen;
    } catch (IOException e) {
      return rootSeen; // roots may fill all of the head
    }
  }

  @Override
  public Set<Option> options() {
    return Set.of(Option.PAYLOAD, Option.ROOTS);
  }

  @Override
  public Heap read(Load load) throws IOException {
    return new HeapDumpReader(load).read();
  }
}
