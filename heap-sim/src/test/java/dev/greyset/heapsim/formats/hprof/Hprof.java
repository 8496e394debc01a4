package dev.greyset.heapsim.formats.hprof;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;

/** Writes HPROF files. Entries collect until {@link #segment} or {@link #dump} wraps them. */
public final class Hprof {
  public static final int REFERENCE = 2;
  public static final int BYTE = 8;
  public static final int INT = 10;
  public static final int LONG = 11;

  private final int idSize;
  private final ByteArrayOutputStream file = new ByteArrayOutputStream();
  private final ByteArrayOutputStream pending = new ByteArrayOutputStream();

  public Hprof(int idSize) {
    this("1.0.2", idSize);
  }

  public Hprof(String version, int idSize) {
    this.idSize = idSize;
    text("JAVA PROFILE " + version).u1(0).u4(idSize).number(0, 8).bare();
  }

  public Hprof number(long value, int bytes) {
    for (int i = bytes - 1; i >= 0; i--) {
      pending.write((int) (value >>> (8 * i)));
    }
    return this;
  }

  public Hprof u1(int value) {
    return number(value, 1);
  }

  public Hprof u2(int value) {
    return number(value, 2);
  }

  public Hprof u4(long value) {
    return number(value, 4);
  }

  public Hprof ids(long... ids) {
    for (long id : ids) {
      number(id, idSize);
    }
    return this;
  }

  public Hprof zeros(int count) {
    pending.writeBytes(new byte[count]);
    return this;
  }

  private Hprof text(String text) {
    pending.writeBytes(text.getBytes(UTF_8));
    return this;
  }

  public Hprof string(long id, String text) {
    return ids(id).text(text).record(0x01);
  }

  public Hprof loadClass(long id, long name) {
    return u4(1).ids(id).u4(0).ids(name).record(0x02);
  }

  public Hprof root(long id) {
    return u1(0xFF).ids(id);
  }

  /** A class dump up to its constant pool. */
  public Hprof classStart(long id, long superId, long loader, long signers, long domain) {
    return u1(0x20).ids(id).u4(0).ids(superId, loader, signers, domain, 0, 0).u4(0);
  }

  /** A class whose fields have these types, and the names 1, 2, 3... */
  public Hprof type(long id, long superId, int... fieldTypes) {
    classStart(id, superId, 0, 0, 0).u2(0).u2(0).u2(fieldTypes.length);
    for (int i = 0; i < fieldTypes.length; i++) {
      ids(i + 1).u1(fieldTypes[i]);
    }
    return this;
  }

  /** An instance up to its data. */
  public Hprof instanceStart(long id, long classId, long bytes) {
    return u1(0x21).ids(id).u4(0).ids(classId).u4(bytes);
  }

  public Hprof instance(long id, long classId, long... references) {
    return instanceStart(id, classId, (long) references.length * idSize).ids(references);
  }

  public Hprof arrayStart(long id, long classId, long length) {
    return u1(0x22).ids(id).u4(0).u4(length).ids(classId);
  }

  public Hprof array(long id, long classId, long... elements) {
    return arrayStart(id, classId, elements.length).ids(elements);
  }

  public Hprof primitivesStart(long id, int type, long length) {
    return u1(0x23).ids(id).u4(0).u4(length).u1(type);
  }

  public Hprof bytes(long id, int length) {
    return primitivesStart(id, BYTE, length).zeros(length);
  }

  public Hprof primitivesWithoutData(long id, int type, long length) {
    return u1(0xC3).ids(id).u4(0).u4(length).u1(type);
  }

  public int pendingBytes() {
    return pending.size();
  }

  /** Writes what has collected with no record header. */
  public Hprof bare() {
    file.writeBytes(pending.toByteArray());
    pending.reset();
    return this;
  }

  public Hprof record(int tag) {
    return record(tag, pending.size());
  }

  public Hprof record(int tag, long statedLength) {
    byte[] body = pending.toByteArray();
    pending.reset();
    u1(tag).u4(0).u4(statedLength).bare();
    file.writeBytes(body);
    return this;
  }

  public Hprof dump() {
    return record(0x0C);
  }

  public Hprof segment() {
    return record(0x1C);
  }

  public Hprof end() {
    return record(0x2C);
  }

  /** The file, with what has collected as a last segment. */
  public byte[] finish() {
    return segment().end().toBytes();
  }

  public byte[] toBytes() {
    return file.toByteArray();
  }
}
