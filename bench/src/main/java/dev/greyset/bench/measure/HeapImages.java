package dev.greyset.bench.measure;

import dev.greyset.bench.cli.TempDirectory;
import dev.greyset.bench.results.HeapInfo;
import dev.greyset.heapsim.Heap;
import dev.greyset.heapsim.HeapFiles;
import dev.greyset.heapsim.HeapImage;
import dev.greyset.heapsim.LoadOptions;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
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
public final class HeapImages implements AutoCloseable {
  private static final int IDENTITY_BYTES = 12;

  /**
   * A saved heap.
   *
   * @param heapBytes the memory that the heap takes when it is loaded
   * @param liveDigest the {@link MarkDigest} of a correct marking
   */
  public record Image(String file, long heapBytes, long liveDigest) implements Serializable {
    private static final long JVM_BYTES = 192 << 20;

    public Heap load() throws IOException {
      return HeapFiles.load(Path.of(file), LoadOptions.defaults());
    }

    /** A generous guess at the memory of a JVM that marks it: heap, marks and grey entries. */
    public long jvmBytes() {
      return JVM_BYTES + heapBytes + heapBytes / 4;
    }
  }

  private final TempDirectory directory;
  private final Map<String, Image> byIdentity = new HashMap<>();
  private int saved;

  public HeapImages() throws IOException {
    directory = new TempDirectory();
  }

  /** Saves a heap. Its identity is a digest of the image, so it follows content and not names. */
  public HeapInfo add(String name, Heap heap) throws IOException {
    Path image = directory.file(saved++ + ".heap");
    HeapImage.write(heap, image);
    String identity = digest(image);
    byIdentity.put(
        identity,
        new Image(image.toString(), heap.end() - heap.start(), MarkDigest.ofReachable(heap)));
    return new HeapInfo(
        name, identity, heap.objectCount(), heap.referenceCount(), heap.rootCount());
  }

  public Image of(HeapInfo heap) {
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
