package dev.greyset.heapsim.formats.image;

import dev.greyset.deques.internal.memory.NativeMemory;
import dev.greyset.heapsim.Heap;
import dev.greyset.heapsim.HeapBuilder;
import dev.greyset.heapsim.HeapFormatException;
import dev.greyset.heapsim.assembly.LongList;
import dev.greyset.heapsim.load.HeapWriter;
import dev.greyset.heapsim.load.Load;
import java.io.IOException;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;

/**
 * Decodes one image. Until the last checksum has been seen, memory grows only with the bytes that
 * have arrived, so that no claim of a damaged file is ever allocated.
 */
final class ImageReader {
  private final Load load;
  private final IntInput in;
  private final Header header;
  private final long end;

  /** For each object a long with its size and slot count, then its slots, two to a long. */
  private final LongList staged;

  private final LongArrayList roots = new LongArrayList();
  private long touchedBytes;

  ImageReader(Load load) throws IOException {
    this.load = load;
    in = new IntInput(load);
    header = Header.read(in);
    end = Header.FIRST_OBJECT + header.bytes();
    staged = new LongList(load);
  }

  Heap read() throws IOException {
    long object = Header.FIRST_OBJECT;
    for (long i = 0; i < header.objects(); i++) {
      object += stageObject(end - object);
    }
    if (object != end) {
      throw in.damaged("the objects end " + (end - object) + " bytes short of the header's size");
    }
    for (long i = 0; i < header.roots(); i++) {
      roots.add(bytes(in.read()));
    }
    in.expectChecksum();
    in.expectEnd();
    return build(objectStarts());
  }

  /** Returns the object's size. */
  private long stageObject(long room) throws IOException {
    long record = in.readLong();
    int slots = (int) record;
    long size = sizeIn(record);
    if (slots < 0 || size < HeapBuilder.sizeFor(slots, 0) || size > room) {
      throw in.damaged(
          "an object cannot have %s slots in %s bytes, with %s bytes of the heap left"
              .formatted(Integer.toUnsignedLong(slots), size, room));
    }
    staged.add(record);
    for (int left = slots; left > 0; left -= 2) {
      staged.add(left == 1 ? in.readUnsigned() : in.readLong());
    }
    touchedBytes += HeapWriter.touchedBytes(slots, size);
    return size;
  }

  /** Returns a bit for each word of the heap, set where an object starts. */
  private NativeMemory objectStarts() {
    NativeMemory starts = load.allocateCleared(byteOf(end) + 1);
    long next = 0;
    for (long object = Header.FIRST_OBJECT; object < end; ) {
      starts.putByte(byteOf(object), (byte) (starts.getByte(byteOf(object)) | bitOf(object)));
      long record = staged.get(next);
      next += 1 + ((int) record + 1L) / 2;
      object += sizeIn(record);
    }
    return starts;
  }

  private Heap build(NativeMemory starts) throws HeapFormatException {
    HeapWriter writer = load.newWriter(header.bytes(), touchedBytes);
    long next = 0;
    for (long object = Header.FIRST_OBJECT; object < end; ) {
      staged.freeBefore(next);
      long record = staged.get(next++);
      int slots = (int) record;
      writer.putHeader(object, slots, sizeIn(record));
      long pair = 0;
      for (int i = 0; i < slots; i++) {
        pair = i % 2 == 0 ? staged.get(next++) : pair >>> Integer.SIZE;
        long target = bytes((int) pair);
        if (target != Heap.NULL && !isObject(target, starts)) {
          throw noObject("slot " + i + " of the object at offset " + object, target);
        }
        writer.putSlot(object, i, target);
      }
      object += sizeIn(record);
    }
    for (int i = 0; i < roots.size(); i++) {
      if (!isObject(roots.get(i), starts)) {
        throw noObject("root " + i, roots.get(i));
      }
    }
    return writer.finish(roots.distinct().toArray());
  }

  private boolean isObject(long offset, NativeMemory starts) {
    return offset < end && (starts.getByte(byteOf(offset)) & bitOf(offset)) != 0;
  }

  private HeapFormatException noObject(String place, long target) {
    return load.refuse(
        "the heap image is damaged: %s refers to offset %s, where no object starts"
            .formatted(place, target));
  }

  private static long sizeIn(long record) {
    return bytes((int) (record >>> Integer.SIZE));
  }

  private static long bytes(int words) {
    return Integer.toUnsignedLong(words) * Header.WORD;
  }

  private static long byteOf(long object) {
    return object / Header.WORD / Byte.SIZE;
  }

  private static int bitOf(long object) {
    return 1 << (object / Header.WORD % Byte.SIZE);
  }
}
