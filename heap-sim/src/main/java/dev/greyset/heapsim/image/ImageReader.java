package dev.greyset.heapsim.image;

import dev.greyset.heapsim.Heap;
import dev.greyset.heapsim.HeapBuilder;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Decodes an image in three passes: to check it before anything is allocated, to add the objects,
 * and to link them. Every pass repeats the checks, so a file that changes meanwhile is refused too.
 */
public final class ImageReader {
  /** Opens the image's bytes from their start. */
  public interface Opener {
    InputStream open() throws IOException;
  }

  private enum Pass {
    CHECK,
    ADD,
    LINK
  }

  private ImageReader() {}

  /** Whether a file that starts with these bytes is an image. */
  public static boolean recognises(byte[] head) {
    return head.length >= Long.BYTES
        && ByteBuffer.wrap(head).order(ByteOrder.LITTLE_ENDIAN).getLong() == Header.MAGIC;
  }

  /** Returns the heap, which the caller closes. An exception's message does not name the file. */
  public static Heap read(Opener image) throws IOException {
    long bytes;
    try (HeapBuilder unused = new HeapBuilder(0)) {
      bytes = scan(image, Pass.CHECK, unused);
    }
    try (HeapBuilder builder = new HeapBuilder(bytes)) {
      scan(image, Pass.ADD, builder);
      scan(image, Pass.LINK, builder);
      return builder.build();
    }
  }

  /** Returns the total size of the objects. */
  private static long scan(Opener image, Pass pass, HeapBuilder builder) throws IOException {
    try (InputStream stream = image.open()) {
      IntInput in = new IntInput(stream);
      Header header = Header.read(in);
      if (header.bytes() < 0
          || header.bytes() > Heap.MOST_BYTES
          || header.objects() < 0
          || header.objects() > header.bytes() / HeapBuilder.sizeFor(0, 0)
          || header.roots() < 0
          || header.roots() > header.objects()) {
        throw in.damaged(
            "no heap has %s objects, %s bytes and %s roots"
                .formatted(header.objects(), header.bytes(), header.roots()));
      }
      long end = Header.FIRST_OBJECT + header.bytes();
      long object = Header.FIRST_OBJECT;
      for (long i = 0; i < header.objects(); i++) {
        object += scanObject(in, pass, builder, object, end);
      }
      if (object != end) {
        throw in.damaged("the objects end " + (end - object) + " bytes short of the header's size");
      }
      for (long i = 0; i < header.roots(); i++) {
        scanRoot(in, pass, builder, end);
      }
      in.expectChecksum();
      in.expectEnd();
      return header.bytes();
    }
  }

  private static long scanObject(IntInput in, Pass pass, HeapBuilder builder, long object, long end)
      throws IOException {
    int slots = in.read();
    long size = in.readUnsigned() * Header.WORD;
    if (slots < 0 || size < HeapBuilder.sizeFor(slots, 0) || size > end - object) {
      throw in.damaged(
          "an object cannot have %s slots in %s bytes, with %s bytes of the heap left"
              .formatted(Integer.toUnsignedLong(slots), size, end - object));
    }
    if (pass == Pass.ADD) {
      builder.add(slots, size);
    }
    for (int i = 0; i < slots; i++) {
      long target = reference(in, end);
      if (pass == Pass.LINK && target != Heap.NULL) {
        try {
          builder.setSlot(object, i, target);
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
          throw noObject(in, target);
        }
      }
    }
    return size;
  }

  private static void scanRoot(IntInput in, Pass pass, HeapBuilder builder, long end)
      throws IOException {
    long root = reference(in, end);
    if (pass == Pass.LINK) {
      try {
        builder.addRoot(root);
      } catch (IllegalArgumentException e) {
        throw noObject(in, root);
      }
    }
  }

  private static long reference(IntInput in, long end) throws IOException {
    long target = in.readUnsigned() * Header.WORD;
    if (target >= end) {
      throw noObject(in, target);
    }
    return target;
  }

  private static IOException noObject(IntInput in, long target) {
    return in.damaged("no object starts at offset " + target);
  }
}
