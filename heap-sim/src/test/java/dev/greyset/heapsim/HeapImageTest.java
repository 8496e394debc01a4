package dev.greyset.heapsim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.fail;

import dev.greyset.deques.internal.memory.NativeMemory;
import dev.greyset.heapsim.formats.Formats;
import dev.greyset.heapsim.load.Load;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class HeapImageTest {
  private static final int HEADER_CHECKSUM = 36;

  @TempDir Path directory;

  /** Encoded from the specification, without the writer. */
  private static byte[] fixture() throws IOException {
    try (InputStream in = HeapImageTest.class.getResourceAsStream("version-1.greyset")) {
      return in.readAllBytes();
    }
  }

  private Heap read(byte[] image) throws IOException {
    return HeapFiles.load(Files.write(directory.resolve("input"), image), LoadOptions.defaults());
  }

  private void assertRefused(byte[] image, String problem) {
    long before = NativeMemory.liveBytes();
    assertThatIOException()
        .isThrownBy(() -> read(image))
        .isInstanceOf(HeapFormatException.class)
        .withMessageContaining(problem);
    assertThat(NativeMemory.liveBytes()).isEqualTo(before);
  }

  /** The fixture with one int replaced and both checksums made right again. */
  private static byte[] altered(int offset, int value) throws IOException {
    ByteBuffer image = ByteBuffer.wrap(fixture()).order(ByteOrder.LITTLE_ENDIAN);
    image.putInt(offset, value);
    for (int at : new int[] {HEADER_CHECKSUM, image.capacity() - Integer.BYTES}) {
      CRC32C checksum = new CRC32C();
      checksum.update(image.array(), 0, at);
      image.putInt(at, (int) checksum.getValue());
    }
    return image.array();
  }

  @Test
  void readsAndWritesVersion1() throws IOException {
    try (Heap heap = read(fixture())) {
      assertThat(Structure.of(heap)).isEqualTo("16+24[40, 0, 16] 40+64[] 104+16[16] roots[40, 16]");
      HeapImage.write(heap, directory.resolve("copy"));
    }
    assertThat(directory.resolve("copy")).hasBinaryContent(fixture());
  }

  @ParameterizedTest
  @MethodSource("dev.greyset.heapsim.Generators#names")
  void keepsEveryObjectInPlace(String name) throws IOException {
    try (Heap heap = Generators.generate(name + ":objects=20K,garbage=0.2,layout=shuffled")) {
      HeapImage.write(heap, directory.resolve("image"));
      try (Heap loaded = read(Files.readAllBytes(directory.resolve("image")))) {
        assertThat(Structure.of(loaded)).isEqualTo(Structure.of(heap));
      }
    }
  }

  @Test
  void refusesEveryTruncationEveryFlippedBitAndExtraBytes() throws IOException {
    byte[] whole = fixture();
    for (int length = Long.BYTES; length < whole.length; length++) {
      assertRefused(Arrays.copyOf(whole, length), "truncated after " + length + " bytes");
    }
    for (int bit = Long.SIZE; bit < whole.length * Byte.SIZE; bit++) {
      byte[] image = whole.clone();
      image[bit / Byte.SIZE] ^= (byte) (1 << (bit % Byte.SIZE));
      assertRefused(image, "heap image");
    }
    assertRefused(Arrays.copyOf(whole, whole.length + 1), "more data follows");
  }

  @ParameterizedTest
  @CsvSource({
    "8, 2, has version 2",
    "16, -1, no heap has",
    "24, 9, no heap has",
    "28, 4, no heap has",
    "24, 7, bytes short of the header's size",
    "40, -1, cannot have 4294967295 slots",
    "40, 5, cannot have 5 slots in 24 bytes",
    "44, 0, cannot have 3 slots in 0 bytes",
    "44, -1, with 104 bytes of the heap left",
    "48, 3, slot 0 of the object at offset 16 refers to offset 24",
    "48, 15, refers to offset 120",
    "80, 0, root 0 refers to offset 0",
    "80, 6, root 0 refers to offset 48"
  })
  void refusesNonsenseUnderARightChecksum(int offset, int value, String problem)
      throws IOException {
    assertRefused(altered(offset, value), problem);
  }

  @Test
  void aFalseSizeIsCaughtBeforeItIsAllocated() throws IOException {
    LoadOptions defaults = LoadOptions.defaults();
    Path claims28GiB = Files.write(directory.resolve("input"), altered(24, 7));
    assertThatIOException()
        .isThrownBy(
            () ->
                Load.run(
                    claims28GiB, defaults, bytes -> fail("allocated " + bytes), Formats::read));
  }

  @Test
  void aFailedWriteLeavesTheOldFileAndNothingElse() throws IOException {
    Path file = Files.writeString(directory.resolve("image"), "old");
    Heap closed = Generators.generate("list:objects=10");
    closed.close();
    assertThatIllegalStateException().isThrownBy(() -> HeapImage.write(closed, file));
    assertThat(file).hasContent("old");
    assertThat(directory.toFile().list()).containsExactly("image");
  }

  @Test
  void namesAPlaceThatCannotBeWritten() {
    try (Heap heap = Generators.generate("list:objects=10")) {
      Path lost = directory.resolve("missing/image");
      assertThatIOException()
          .isThrownBy(() -> HeapImage.write(heap, lost))
          .withMessage("cannot write " + lost + ": no such directory");
      assertThatIOException()
          .isThrownBy(() -> HeapImage.write(heap, directory))
          .withMessageEndingWith("not a regular file");
    }
  }
}
