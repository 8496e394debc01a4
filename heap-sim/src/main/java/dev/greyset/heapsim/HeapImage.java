package dev.greyset.heapsim;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.greyset.heapsim.formats.image.ImageWriter;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;

/**
 * Saves a heap's structure (sizes, slots and roots) in Greyset's own format, which {@code
 * HeapFiles} loads with every object at the same offset.
 */
public final class HeapImage {
  private HeapImage() {}

  /**
   * Writes an image. At every moment {@code file} holds either what it held before or the whole
   * image. A symbolic link to a file is followed.
   *
   * @throws IOException with one line that names the file and the cause
   */
  public static void write(Heap heap, Path file) throws IOException {
    try {
      Path target = Files.exists(file) ? file.toRealPath() : file;
      if (Files.exists(target) && !Files.isRegularFile(target)) {
        throw new IOException("not a regular file");
      }
      replace(target, heap);
    } catch (IOException e) {
      throw new IOException("cannot write " + file + ": " + cause(e), e);
    }
  }

  private static void replace(Path target, Heap heap) throws IOException {
    // Files.createTempFile would leave the image unreadable to everybody else.
    Path partial = target.resolveSibling(".greyset-" + UUID.randomUUID() + ".partial");
    FileChannel channel = FileChannel.open(partial, CREATE_NEW, WRITE);
    try {
      try (channel) {
        partial.toFile().deleteOnExit(); // An interrupted JVM runs no finally block.
        ImageWriter.write(heap, channel);
        channel.force(true);
      }
      Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  /** The file system's own messages name the partial file, which means nothing to the caller. */
  private static String cause(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "no such directory";
    }
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    }
    String reason = e instanceof FileSystemException system ? system.getReason() : e.getMessage();
    return reason == null ? e.getClass().getSimpleName() : reason;
  }
}
