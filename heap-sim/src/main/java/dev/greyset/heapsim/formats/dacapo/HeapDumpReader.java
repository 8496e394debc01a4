package dev.greyset.heapsim.formats.dacapo;

import com.google.protobuf.CodedInputStream;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.WireFormat;
import dev.greyset.heapsim.Heap;
import dev.greyset.heapsim.HeapFormatException;
import dev.greyset.heapsim.assembly.ObjectTable;
import dev.greyset.heapsim.load.Load;
import java.io.IOException;

/** Streams a {@code HeapDump} field by field. Generated classes would hold it all, up to 2 GiB. */
final class HeapDumpReader {
  private static final int BUFFER_BYTES = 1 << 16;

  private final Load load;
  private final CodedInputStream in;
  private final ObjectTable objects;

  /** Where the top-level field that is being read begins. */
  private long offset;

  private long roots;
  private long unknownFields;
  private long firstUnknownOffset;

  HeapDumpReader(Load load) {
    this.load = load;
    in = CodedInputStream.newInstance(load.stream(), BUFFER_BYTES);
    objects = new ObjectTable(load, true);
  }

  Heap read() throws IOException {
    try {
      for (int tag = in.readTag(); tag != 0; tag = in.readTag()) {
        switch (tag) {
          case Tags.OBJECT -> readObject();
          case Tags.ROOT -> readRoot();
          case Tags.SPACE -> in.skipField(tag);
          default -> skipUnknown(tag, Tags.SPACE);
        }
        // The library counts bytes in an int, and would stop at 2 GiB.
        offset += in.getTotalBytesRead();
        in.resetSizeCounter();
      }
    } catch (InvalidProtocolBufferException e) {
      throw damaged();
    }
    if (objects.size() == 0) {
      throw load.refuse("the DaCapo snapshot has no objects");
    }
    if (roots == 0 && load.chosenRoots().isEmpty()) {
      load.warn("no roots, which come after the objects; the file may be cut short");
    }
    if (unknownFields > 0) {
      load.warn(
          "skipped %d fields that a DaCapo snapshot should not have, first in the record at offset %d"
              .formatted(unknownFields, firstUnknownOffset));
    }
    return objects.build();
  }

  private void readObject() throws IOException {
    long start = 0;
    long size = 0;
    int outer = beginMessage();
    for (int tag = in.readTag(); tag != 0; tag = in.readTag()) {
      switch (tag) {
        case Tags.START -> start = in.readUInt64();
        case Tags.SIZE -> size = in.readUInt64();
        case Tags.EDGE -> objects.addSlot(readObjref(Tags.EDGE_OBJREF));
        case Tags.KLASS,
            Tags.OBJARRAY_LENGTH,
            Tags.INSTANCE_MIRROR_START,
            Tags.INSTANCE_MIRROR_COUNT ->
            in.skipField(tag);
        default -> skipUnknown(tag, Tags.EDGE);
      }
    }
    endMessage(outer);
    if (start == 0) {
      throw load.refuseAtOffset(offset, "an object has no address");
    }
    objects.addObject(start, size);
  }

  private void readRoot() throws IOException {
    objects.addRoot(readObjref(Tags.ROOT_OBJREF));
    roots++;
  }

  /** Reads a NormalEdge or a RootEdge. In both, objref is the last field, and absent if null. */
  private long readObjref(int objrefTag) throws IOException {
    long objref = 0;
    int outer = beginMessage();
    for (int tag = in.readTag(); tag != 0; tag = in.readTag()) {
      if (tag == objrefTag) {
        objref = in.readUInt64();
      } else if (tag == Tags.EDGE_SLOT) {
        in.skipField(tag);
      } else {
        skipUnknown(tag, objrefTag);
      }
    }
    endMessage(outer);
    return objref;
  }

  private int beginMessage() throws IOException {
    long length = in.readRawVarint64();
    if (length < 0 || length > Integer.MAX_VALUE - in.getTotalBytesRead()) {
      throw load.refuseAtOffset(
          offset, "a record claims " + Long.toUnsignedString(length) + " bytes; the most is 2 GiB");
    }
    return in.pushLimit((int) length);
  }

  /** The library reports the end of the file as it does the end of a message. */
  private void endMessage(int outerLimit) throws HeapFormatException {
    if (in.getBytesUntilLimit() != 0) {
      throw damaged();
    }
    in.popLimit(outerLimit);
  }

  /** Lets a later version add fields after the message's last, but not retype the known ones. */
  private void skipUnknown(int tag, int lastTag) throws IOException {
    int type = WireFormat.getTagWireType(tag);
    if (WireFormat.getTagFieldNumber(tag) <= WireFormat.getTagFieldNumber(lastTag)
        || type == WireFormat.WIRETYPE_START_GROUP
        || type == WireFormat.WIRETYPE_END_GROUP) {
      throw load.refuseAtOffset(
          offset,
          "field %d has the wrong type; this is damaged, or not a DaCapo snapshot"
              .formatted(WireFormat.getTagFieldNumber(tag)));
    }
    if (unknownFields++ == 0) {
      firstUnknownOffset = offset;
    }
    in.skipField(tag);
  }

  private HeapFormatException damaged() {
    return load.refuseAtOffset(offset, "a record of the DaCapo snapshot is cut short or damaged");
  }
}
