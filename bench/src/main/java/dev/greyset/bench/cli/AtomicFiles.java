package dev.greyset.bench.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.SYNC;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;

/** Writes text so that a reader finds the old file or the new, and never a part. */
public final class AtomicFiles {
  private AtomicFiles() {}

  /** Writes files by their names, making the directory if need be. */
  public static void replace(Path directory, Map<String, String> contents) throws IOException {
    Files.createDirectories(directory);
    if (!Files.isWritable(directory)) {
      throw new IOException(directory + ": permission denied");
    }
    Map<Path, Path> targetOfPartial = new LinkedHashMap<>();
    try {
      for (Map.Entry<String, String> file : contents.entrySet()) {
        Path target = directory.resolve(file.getKey());
        if (Files.isDirectory(target)) {
          throw new IOException(target + ": a directory of that name is in the way");
        }
        Path partial = directory.resolve(".greyset-" + UUID.randomUUID() + ".partial");
        targetOfPartial.put(partial, target);
        partial.toFile().deleteOnExit(); // An interrupted JVM runs no finally block.
        try {
          Files.write(partial, file.getValue().getBytes(UTF_8), CREATE_NEW, WRITE, SYNC);
        } catch (IOException e) {
          throw Failures.cannotWrite(target, e);
        }
      }
      for (Map.Entry<Path, Path> move : targetOfPartial.entrySet()) {
        Files.move(move.getKey(), move.getValue(), ATOMIC_MOVE);
      }
    } finally {
      for (Path partial : targetOfPartial.keySet()) {
        Files.deleteIfExists(partial);
      }
    }
  }
}
