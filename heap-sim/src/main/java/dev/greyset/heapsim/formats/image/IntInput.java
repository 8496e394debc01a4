package dev.greyset.heapsim.formats.image;

import dev.greyset.heapsim.load.Load;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32C;

/** Reads what {@link IntOutput} wrote. */
final class IntInput {
  private final Load load;
  private final InputStream in;
  private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);
  private final CRC32C checksum = new CRC32C();

  /** The offset in the file of the buffer's start. */
  private long base;

  private int position;
  private int limit;

  /** How much of the buffer the checksum covers. */
  private int summed;

  IntInput(Load load) {
    this.load = load;
    in = load.stream();
  }

  int read() throws IOException {
    if (limit - position < Integer.BYTES) {
      refill();
    }
    int value = buffer.getInt(position);
    position += Integer.BYTES;
    return value;
  }

  long readUnsigned() throws IOException {
    return Integer.toUnsignedLong(read());
  }

  long readLong() throws IOException {
    return readUnsigned() | readUnsigned() << Integer.SIZE;
  }

  void expectChecksum() throws IOException {
    sum();
    if ((int) checksum.getValue() != read()) {
      throw damaged("the checksum does not match what comes before it");
    }
  }

  void expectEnd() throws IOException {
    if (position < limit || in.read() >= 0) {
      throw damaged("more data follows the final checksum");
    }
  }

  /** Describes a fault in the int that was read last. */
  IOException damaged(String problem) {
    return load.refuseAtOffset(
        base + position - Integer.BYTES, "the heap image is damaged: " + problem);
  }

  IOException refuse(String cause) {
    return load.refuse(cause);
  }

  private void sum() {
    checksum.update(buffer.array(), summed, position - summed);
    summed = position;
  }

  /** Only the last block is short, so a block that ends inside an int has no successor. */
  private void refill() throws IOException {
    sum();
    base += limit;
    limit = in.readNBytes(buffer.array(), 0, buffer.capacity());
    position = 0;
    summed = 0;
    if (limit < Integer.BYTES) {
      throw refuse("the heap image is truncated after " + (base + limit) + " bytes");
    }
  }
}
