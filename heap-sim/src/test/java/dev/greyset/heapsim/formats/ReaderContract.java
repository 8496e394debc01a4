package dev.greyset.heapsim.formats;

import dev.greyset.deques.internal.memory.NativeMemory;
import dev.greyset.heapsim.Heap;
import dev.greyset.heapsim.HeapBuilder;
import dev.greyset.heapsim.HeapFiles;
import dev.greyset.heapsim.HeapFormatException;
import dev.greyset.heapsim.LoadOptions;
import dev.greyset.heapsim.LoadOptions.Payload;
import dev.greyset.heapsim.LoadOptions.Weak;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.LongStream;

/**
 * What must hold for any bytes at all: they give a heap that is safe to mark or a one-line refusal,
 * and no native memory is left over.
 */
final class ReaderContract {
  /** The ways to offer bytes to the readers. */
  enum Use {
    DEFAULTS,
    SKIP_WEAK,
    DROP_PAYLOAD,
    SECOND_DUMP,
    CHOSEN_ROOTS,
    ROOTS_FILE,
    PARTIAL
  }

  private static final Pattern BAD_MESSAGE =
      Pattern.compile("\\p{Cc}|Java heap space|array size|: null$|Exception");
  private static final int LONGEST_MESSAGE = 500;

  private final Path file;
  private final Path edges;

  ReaderContract(Path directory) throws IOException {
    file = directory.resolve("input");
    edges = Files.writeString(directory.resolve("edges"), "1 20\n20 300\n");
  }

  /** Returns whether the bytes were accepted. */
  boolean check(byte[] bytes, Use use) throws IOException {
    Files.deleteIfExists(file); // ext4 flushes a file that is truncated and written again
    Files.write(file, bytes);
    long before = NativeMemory.liveBytes();
    boolean accepted = true;
    try (Heap heap = HeapFiles.load(use == Use.ROOTS_FILE ? edges : file, options(use))) {
      checkSafeToMark(heap);
    } catch (HeapFormatException e) {
      checkMessage(e.getMessage());
      accepted = false;
    }
    require(NativeMemory.liveBytes() == before, "native memory leaked");
    return accepted;
  }

  private LoadOptions options(Use use) {
    LoadOptions options = LoadOptions.defaults().withWarnings(this::checkMessage);
    return switch (use) {
      case DEFAULTS -> options;
      case SKIP_WEAK -> options.withWeak(Weak.SKIP);
      case DROP_PAYLOAD -> options.withPayload(Payload.DROP);
      case SECOND_DUMP -> options.withDump(2);
      case CHOSEN_ROOTS -> options.withRootIds(0, 1, 3, 0x1000, 1L << 41, -1);
      case PARTIAL -> options.withPartial(true).withRootUnreferenced(true);
      case ROOTS_FILE -> options.withRootsFile(file);
    };
  }

  private void checkMessage(String message) {
    String cause = message.replace(file + ": ", "").replace(edges + ": ", "");
    require(
        cause.length() < message.length()
            && cause.length() <= LONGEST_MESSAGE
            && !BAD_MESSAGE.matcher(cause.replaceAll("'[^\\p{Cc}]*'", "")).find(),
        "a bad message: " + message);
  }

  /** The marker follows slots unchecked, so one that misses an object's start could crash it. */
  private static void checkSafeToMark(Heap heap) {
    LongStream.Builder starts = LongStream.builder();
    long at = heap.start();
    for (; at < heap.end(); at += heap.sizeOf(at)) {
      require(heap.sizeOf(at) >= HeapBuilder.sizeFor(heap.slotCount(at), 0), "an object too small");
      starts.add(at);
    }
    require(at == heap.end(), "the objects overrun the heap");
    long[] objects = starts.build().toArray();
    for (long object : objects) {
      for (int i = 0; i < heap.slotCount(object); i++) {
        long target = heap.slot(object, i);
        require(target == Heap.NULL || Arrays.binarySearch(objects, target) >= 0, "a wild slot");
      }
    }
    require(
        Arrays.stream(heap.roots())
                .filter(root -> Arrays.binarySearch(objects, root) >= 0)
                .distinct()
                .count()
            == heap.rootCount(),
        "a wild or repeated root");
  }

  private static void require(boolean holds, String failure) {
    if (!holds) {
      throw new AssertionError(failure);
    }
  }
}
