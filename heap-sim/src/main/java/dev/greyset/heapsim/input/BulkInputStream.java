package dev.greyset.heapsim.input;

import java.io.IOException;
import java.io.InputStream;

/** A stream that implements only the bulk read. */
abstract class BulkInputStream extends InputStream {
  private final byte[] one = new byte[1];

  @Override
  public abstract int read(byte[] into, int from, int count) throws IOException;

  @Override
  public final int read() throws IOException {
    return readNBytes(one, 0, 1) == 1 ? Byte.toUnsignedInt(one[0]) : -1;
  }
}
