package dev.greyset.heapsim.formats.dacapo;

import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import com.google.protobuf.Descriptors.DescriptorValidationException;
import com.google.protobuf.Descriptors.FileDescriptor;
import com.google.protobuf.DynamicMessage;
import com.google.protobuf.TextFormat;
import java.io.IOException;

/** Encodes snapshots with protobuf's own library, from a schema that the reader does not share. */
public final class DacapoSnapshots {
  /** Objects out of order, a null slot, a mirror, an array, and a repeated and a null root. */
  public static final String USUAL =
      """
      objects { start: 0x20000000100 klass: 8 size: 40 objarray_length: 2
                edges { slot: 0x20000000118 objref: 0xf000000000000000 }
                edges { slot: 0x20000000120 } }
      objects { start: 0xf000000000000000 klass: 16 size: 1000 }
      objects { start: 0x20000000000 klass: 24 size: 120
                instance_mirror_start: 0x20000000070 instance_mirror_count: 1
                edges { slot: 0x20000000070 objref: 0x20000000100 } }
      roots { objref: 0x20000000100 } roots { } roots { objref: 0x20000000100 }
      spaces { name: "immix" start: 0x20000000000 end: 0x40000000000 }
      """;

  private static final String SCHEMA =
      """
      name: "heapdump.proto" syntax: "proto3"
      message_type { name: "HeapDump"
        field { number: 1 name: "objects" label: LABEL_REPEATED type_name: "HeapObject" }
        field { number: 2 name: "roots" label: LABEL_REPEATED type_name: "RootEdge" }
        field { number: 3 name: "spaces" label: LABEL_REPEATED type_name: "Space" }
        field { number: 9 name: "addition" type: TYPE_STRING } }
      message_type { name: "HeapObject"
        field { number: 1 name: "start" type: TYPE_UINT64 }
        field { number: 2 name: "klass" type: TYPE_UINT64 }
        field { number: 3 name: "size" type: TYPE_UINT64 }
        field { number: 4 name: "objarray_length" type: TYPE_UINT64 oneof_index: 0 }
        field { number: 5 name: "instance_mirror_start" type: TYPE_UINT64 oneof_index: 1 }
        field { number: 6 name: "instance_mirror_count" type: TYPE_UINT64 oneof_index: 2 }
        field { number: 7 name: "edges" label: LABEL_REPEATED type_name: "NormalEdge" }
        field { number: 9 name: "addition" type: TYPE_FIXED64 }
        oneof_decl { name: "a" } oneof_decl { name: "b" } oneof_decl { name: "c" } }
      message_type { name: "NormalEdge"
        field { number: 1 name: "slot" type: TYPE_UINT64 }
        field { number: 2 name: "objref" type: TYPE_UINT64 } }
      message_type { name: "RootEdge" field { number: 1 name: "objref" type: TYPE_UINT64 } }
      message_type { name: "Space"
        field { number: 1 name: "name" type: TYPE_STRING }
        field { number: 2 name: "start" type: TYPE_UINT64 }
        field { number: 3 name: "end" type: TYPE_UINT64 } }
      """;

  private DacapoSnapshots() {}

  /** Encodes a HeapDump that is given in protobuf's text format. */
  public static byte[] encode(String text) throws IOException {
    try {
      FileDescriptor schema =
          FileDescriptor.buildFrom(
              TextFormat.parse(SCHEMA, FileDescriptorProto.class), new FileDescriptor[0]);
      DynamicMessage.Builder dump =
          DynamicMessage.newBuilder(schema.findMessageTypeByName("HeapDump"));
      TextFormat.merge(text, dump);
      return dump.build().toByteArray();
    } catch (DescriptorValidationException e) {
      throw new AssertionError(e);
    }
  }
}
