package dev.greyset.heapsim.formats.hprof;

import dev.greyset.heapsim.HeapFormatException;
import dev.greyset.heapsim.load.Load;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * The file's big-endian numbers. A caller first {@linkplain #require requires} some bytes, then
 * picks values out of them by their distance from the current position, then advances.
 */
final class HprofInput {
  private static final VarHandle INT =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);
  private static final VarHandle LONG =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

  /** Small enough to stay in a core's own cache. */
  private static final int BUFFER_BYTES = 256 * 1024;

  private final Load load;
  private final InputStream in;
  private byte[] buffer = new byte[BUFFER_BYTES];
  private int position;
  private int limit;
  private long bufferOffset;
  private long recordOffset;
  private int idSize = Long.BYTES;

  HprofInput(Load load) {
    this.load = load;
    in = load.stream();
  }

  /** Picks an id out of an array. */
  static long id(byte[] bytes, int at, int idSize) {
    return idSize == Long.BYTES
        ? (long) LONG.get(bytes, at)
        : Integer.toUnsignedLong((int) INT.get(bytes, at));
  }

  int idSize() {
    return idSize;
  }

  void setIdSize(int idSize) {
    this.idSize = idSize;
  }

  long offset() {
    return bufferOffset + position;
  }

  /** How much of the file has been read ahead: all of it, once a requirement has failed. */
  long bytesSeen() {
    return bufferOffset + limit;
  }

  /** Notes that a record starts here. Refusals give its offset. */
  void startRecord() {
    recordOffset = offset();
  }

  long recordOffset() {
    return recordOffset;
  }

  HeapFormatException refuse(String cause) {
    return load.refuseAtOffset(recordOffset, cause);
  }

  /** Says whether the file has {@code count} more bytes, and if so makes them readable. */
  boolean has(int count) throws IOException {
    return limit - position >= count || fill(count);
  }

  void require(int count) throws IOException {
    if (!has(count)) {
      throw cutShort(bytesSeen());
    }
  }

  static EOFException cutShort(long fileEnd) {
    return new EOFException(
        "the file is cut short: it ends at offset " + fileEnd + ", inside this record");
  }

  int u1(int at) {
    return Byte.toUnsignedInt(buffer[position + at]);
  }

  int u2(int at) {
    return u1(at) << Byte.SIZE | u1(at + 1);
  }

  long u4(int at) {
    return id(buffer, position + at, Integer.BYTES);
  }

  long id(int at) {
    return id(buffer, position + at, idSize);
  }

  /** The array that holds the required bytes, from {@link #position}, until more are required. */
  byte[] buffer() {
    return buffer;
  }

  int position() {
    return position;
  }

  /** Moves past bytes that were required. */
  void advance(int count) {
    position += count;
  }

  int readU1() throws IOException {
    require(1);
    advance(1);
    return u1(-1);
  }

  int readU2() throws IOException {
    return readU1() << Byte.SIZE | readU1();
  }

  long readId() throws IOException {
    require(idSize);
    advance(idSize);
    return id(-idSize);
  }

  void skip(long count) throws IOException {
    long left = count;
    while (left > limit - position) {
      left -= limit - position;
      position = limit;
      require(1);
    }
    position += (int) left;
  }

  private boolean fill(int count) throws IOException {
    System.arraycopy(buffer, position, buffer, 0, limit - position);
    bufferOffset += position;
    limit -= position;
    position = 0;
    while (limit < count) {
      if (limit == buffer.length) {
        buffer = Arrays.copyOf(buffer, 2 * limit);
      }
      int read = in.read(buffer, limit, buffer.length - limit);
      if (read < 0) {
        return false;
      }
      limit += read;
    }
    return true;
  }
}
