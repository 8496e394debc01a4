package dev.greyset.heapsim.input;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/**
 * Decompresses every member of a gzip stream (RFC 1952). The JDK's {@code GZIPInputStream} reports
 * a normal end when a pipe is slow to deliver the next member, or when that member's header is
 * damaged or cut short, and so loses data in silence.
 */
final class GzipMembers extends BulkInputStream {
  private static final int MAGIC_AND_DEFLATE = 0x088B1F;
  private static final int HEADER_CRC = 2;
  private static final int EXTRA = 4;
  private static final int NAME = 8;
  private static final int COMMENT = 16;

  private final InputStream in;
  private final byte[] bytes = new byte[64 * 1024];
  private final ByteBuffer buffer = ByteBuffer.wrap(bytes).limit(0);
  private final Inflater inflater = new Inflater(true);
  private final CRC32 crc = new CRC32();
  private boolean inMember;

  GzipMembers(InputStream in) {
    this.in = in;
  }

  static boolean recognises(byte[] head) {
    return head.length >= 2 && head[0] == 0x1F && head[1] == (byte) 0x8B;
  }

  @Override
  public int read(byte[] into, int from, int count) throws IOException {
    if (count == 0) {
      return 0;
    }
    while (inMember || startMember()) {
      if (inflater.finished()) {
        endMember(); // Only now, so that a cut in the trailer loses none of the data.
        continue;
      }
      int read = inflate(into, from, count);
      crc.update(into, from, read);
      if (read > 0) {
        return read;
      }
    }
    return -1;
  }

  private int inflate(byte[] into, int from, int count) throws IOException {
    require(); // A member's trailer is still to come, so there is always a byte.
    inflater.setInput(buffer);
    try {
      return inflater.inflate(into, from, count);
    } catch (DataFormatException e) {
      throw new IOException("the gzip data is damaged (" + e.getMessage() + ")", e);
    }
  }

  private boolean startMember() throws IOException {
    while (fill() && bytes[buffer.position()] == 0) {
      buffer.get(); // Block devices and tar pad with zeros.
    }
    if (!fill()) {
      return false;
    }
    if (littleEndian(3) != MAGIC_AND_DEFLATE) {
      throw new IOException("the gzip data is damaged (no member starts where one should)");
    }
    int flags = littleEndian(1);
    discard(6);
    discard((flags & EXTRA) == 0 ? 0 : littleEndian(2));
    for (int strings = Integer.bitCount(flags & (NAME | COMMENT)); strings > 0; ) {
      strings -= littleEndian(1) == 0 ? 1 : 0;
    }
    discard((flags & HEADER_CRC) == 0 ? 0 : 2);
    inflater.reset();
    crc.reset();
    inMember = true;
    return true;
  }

  private void endMember() throws IOException {
    inMember = false;
    if (littleEndian(4) != (int) crc.getValue()
        || littleEndian(4) != (int) inflater.getBytesWritten()) {
      throw new IOException("the gzip data is damaged (wrong checksum)");
    }
  }

  private void discard(int count) throws IOException {
    for (int i = 0; i < count; i++) {
      littleEndian(1);
    }
  }

  private int littleEndian(int count) throws IOException {
    int value = 0;
    for (int i = 0; i < count; i++) {
      require();
      value |= Byte.toUnsignedInt(buffer.get()) << (Byte.SIZE * i);
    }
    return value;
  }

  private void require() throws IOException {
    if (!fill()) {
      throw new EOFException("the gzip data is cut short");
    }
  }

  private boolean fill() throws IOException {
    if (!buffer.hasRemaining()) {
      buffer.position(0).limit(Math.max(0, in.read(bytes)));
    }
    return buffer.hasRemaining();
  }

  @Override
  public void close() throws IOException {
    inflater.end();
    in.close();
  }
}
