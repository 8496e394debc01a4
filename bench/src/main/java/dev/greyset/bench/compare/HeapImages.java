package dev.greyset.bench.compare;

import dev.greyset.bench.cli.TempDirectory;
import dev.greyset.bench.results.HeapInfo;
import dev.greyset.heapsim.Heap;
import dev.greyset.heapsim.HeapImage;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Objects;

/** Temporary images, through which each heap is loaded once and handed to every child JVM. */
final class HeapImages implements AutoCloseable {
  private static final int IDENTITY_BYTES = 12;

  private final TempDirectory directory;
  private final Map<String, Path> byIdentity = new HashMap<>();
  private int saved;

  HeapImages() throws IOException {
    directory = new TempDirectory();
  }

  /** Saves a heap. Its identity is a digest of the image, so it follows content and not names. */
  HeapInfo add(String name, Heap heap) throws IOException {
    Path image = directory.file(saved++ + ".heap");
    HeapImage.write(heap, image);
    String identity = digest(image);
    byIdentity.put(identity, image);
    return new HeapInfo(
        name, identity, heap.objectCount(), heap.referenceCount(), heap.rootCount());
  }

  Path of(HeapInfo heap) {
    return Objects.requireNonNull(byIdentity.get(heap.identity()));
  }

  private static String digest(Path file) throws IOException {
    MessageDigest digest;
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every JVM has SHA-256", e);
    }
    try (InputStream in = new DigestInputStream(Files.newInputStream(file), digest)) {
      in.transferTo(OutputStream.nullOutputStream());
    }
    return HexFormat.of().formatHex(digest.digest(), 0, IDENTITY_BYTES);
  }

  @Override
  public void close() throws IOException {
    directory.close();
  }
}
