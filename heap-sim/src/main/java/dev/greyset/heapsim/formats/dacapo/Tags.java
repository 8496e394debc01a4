package dev.greyset.heapsim.formats.dacapo;

import static com.google.protobuf.WireFormat.WIRETYPE_LENGTH_DELIMITED;
import static com.google.protobuf.WireFormat.WIRETYPE_VARINT;

/** The schema, as the tags that its fields have on the wire. */
final class Tags {
  // HeapDump
  static final int OBJECT = 1 << 3 | WIRETYPE_LENGTH_DELIMITED;
  static final int ROOT = 2 << 3 | WIRETYPE_LENGTH_DELIMITED;
  static final int SPACE = 3 << 3 | WIRETYPE_LENGTH_DELIMITED;

  // HeapObject
  static final int START = 1 << 3 | WIRETYPE_VARINT;
  static final int KLASS = 2 << 3 | WIRETYPE_VARINT;
  static final int SIZE = 3 << 3 | WIRETYPE_VARINT;
  static final int OBJARRAY_LENGTH = 4 << 3 | WIRETYPE_VARINT;
  static final int INSTANCE_MIRROR_START = 5 << 3 | WIRETYPE_VARINT;
  static final int INSTANCE_MIRROR_COUNT = 6 << 3 | WIRETYPE_VARINT;
  static final int EDGE = 7 << 3 | WIRETYPE_LENGTH_DELIMITED;

  // NormalEdge
  static final int EDGE_SLOT = 1 << 3 | WIRETYPE_VARINT;
  static final int EDGE_OBJREF = 2 << 3 | WIRETYPE_VARINT;

  // RootEdge
  static final int ROOT_OBJREF = 1 << 3 | WIRETYPE_VARINT;

  private Tags() {}
}
