package dev.greyset.heapsim.formats.image;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.WritableByteChannel;
import java.util.zip.CRC32C;

/** Writes little-endian ints, and keeps a checksum of them. */
final class IntOutput {
  private final WritableByteChannel channel;
  private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);
  private final CRC32C checksum = new CRC32C();

  IntOutput(WritableByteChannel channel) {
    this.channel = channel;
  }

  void write(int value) throws IOException {
    if (!buffer.hasRemaining()) {
      flush();
    }
    buffer.putInt(value);
  }

  void writeLong(long value) throws IOException {
    write((int) value);
    write((int) (value >>> Integer.SIZE));
  }

  /** Writes the checksum of everything before it, and flushes. */
  void writeChecksum() throws IOException {
    flush();
    write((int) checksum.getValue());
    flush();
  }

  private void flush() throws IOException {
    checksum.update(buffer.array(), 0, buffer.position());
    buffer.flip();
    while (buffer.hasRemaining()) {
      channel.write(buffer);
    }
    buffer.clear();
  }
}
