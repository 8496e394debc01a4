package dev.greyset.heapsim.formats.image;

import dev.greyset.heapsim.Heap;
import dev.greyset.heapsim.load.HeapFormat;
import dev.greyset.heapsim.load.Load;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Set;

/** The heap image, as one of the formats that are recognised by content. */
public final class ImageFormat implements HeapFormat {
  @Override
  public String name() {
    return "heap image";
  }

  @Override
  public boolean recognises(byte[] head) {
    return head.length >= Long.BYTES
        && ByteBuffer.wrap(head).order(ByteOrder.LITTLE_ENDIAN).getLong() == Header.MAGIC;
  }

  @Override
  public Set<Option> options() {
    return Set.of();
  }

  @Override
  public Heap read(Load load) throws IOException {
    return new ImageReader(load).read();
  }
}
