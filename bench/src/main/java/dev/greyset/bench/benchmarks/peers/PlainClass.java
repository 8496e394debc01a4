package dev.greyset.bench.benchmarks.peers;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import net.openhft.chronicle.core.UnsafeMemory;

/** A class made at run time that has only fields: some references, and ints to pad it. */
final class PlainClass {
  private static final int UTF8 = 1;
  private static final int CLASS = 7;
  private static final int JAVA_8 = 52;
  private static final int FINAL_SUPER = 0x30;

  /** Places in the constant pool. */
  private static final int THIS_CLASS = 2;

  private static final int SUPERCLASS = 4;
  private static final int REFERENCE_TYPE = 5;
  private static final int INT_TYPE = 6;
  private static final int FIRST_NAME = 7;

  private static int defined;

  private final Class<?> type;

  /** In ascending order, which is the order in which a collector visits them. */
  private final long[] offsets;

  PlainClass(int references, int ints) throws IOException, IllegalAccessException {
    String name = PlainClass.class.getName().replace('.', '/') + "_" + defined++;
    type = MethodHandles.lookup().defineClass(classFile(name, references, ints));
    offsets =
        Arrays.stream(type.getDeclaredFields())
            .filter(field -> field.getType() == Object.class)
            .mapToLong(UnsafeMemory::unsafeObjectFieldOffset)
            .sorted()
            .toArray();
  }

  Object allocate() throws InstantiationException {
    return UnsafeMemory.INSTANCE.allocateInstance(type);
  }

  void set(Object instance, int field, Object target) {
    UnsafeMemory.unsafePutObject(type.cast(instance), offsets[field], target);
  }

  Object get(Object instance, int field) {
    return UnsafeMemory.unsafeGetObject(type.cast(instance), offsets[field]);
  }

  /** See chapter 4 of the Java Virtual Machine Specification. */
  private static byte[] classFile(String name, int references, int ints) throws IOException {
    int fields = references + ints;
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    out.writeInt(0xcafebabe);
    shorts(out, 0, JAVA_8, FIRST_NAME + fields);
    text(out, name);
    out.writeByte(CLASS);
    shorts(out, THIS_CLASS - 1);
    text(out, "java/lang/Object");
    out.writeByte(CLASS);
    shorts(out, SUPERCLASS - 1);
    text(out, "Ljava/lang/Object;");
    text(out, "I");
    for (int i = 0; i < fields; i++) {
      text(out, "f" + i);
    }
    shorts(out, FINAL_SUPER, THIS_CLASS, SUPERCLASS, /* interfaces */ 0, fields);
    for (int i = 0; i < fields; i++) {
      int fieldType = i < references ? REFERENCE_TYPE : INT_TYPE;
      shorts(out, /* access */ 0, FIRST_NAME + i, fieldType, /* attributes */ 0);
    }
    shorts(out, /* methods */ 0, /* attributes */ 0);
    return bytes.toByteArray();
  }

  private static void text(DataOutputStream out, String text) throws IOException {
    out.writeByte(UTF8);
    out.writeUTF(text);
  }

  private static void shorts(DataOutputStream out, int... values) throws IOException {
    for (int value : values) {
      out.writeShort(value);
    }
  }
}
