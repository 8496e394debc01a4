package dev.greyset.heapsim;

import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How {@link HeapFiles#load} reads a file. Immutable: each {@code with} method returns a copy. A
 * file is refused if an option differs from its default and means nothing for the file's format.
 */
public final class LoadOptions {
  /** What becomes of {@code Reference.referent} and of V8's weak edges. */
  public enum Weak {
    FOLLOW,
    SKIP
  }

  /** Whether objects keep their source's size, or are packed to their header and slots. */
  public enum Payload {
    KEEP,
    DROP
  }

  /** Hears, on the loading thread, how far the file has been read. */
  @FunctionalInterface
  public interface Progress {
    /** Both count the bytes as stored. {@code fileBytes} is -1 for a pipe. */
    void update(long bytesRead, long fileBytes);
  }

  private static final LoadOptions DEFAULTS =
      new LoadOptions(Weak.FOLLOW, Payload.KEEP, 1, null, null, warning -> {}, (read, all) -> {});

  private final Weak weak;
  private final Payload payload;
  private final int dump;
  private final long @Nullable [] rootIds;
  private final @Nullable Path rootsFile;
  private final Consumer<String> warnings;
  private final Progress progress;

  private LoadOptions(
      Weak weak,
      Payload payload,
      int dump,
      long @Nullable [] rootIds,
      @Nullable Path rootsFile,
      Consumer<String> warnings,
      Progress progress) {
    this.weak = Objects.requireNonNull(weak);
    this.payload = Objects.requireNonNull(payload);
    this.dump = dump;
    this.rootIds = rootIds;
    this.rootsFile = rootsFile;
    this.warnings = Objects.requireNonNull(warnings);
    this.progress = Objects.requireNonNull(progress);
  }

  /** Follows weak references, keeps payload, takes the first dump and the file's own roots. */
  public static LoadOptions defaults() {
    return DEFAULTS;
  }

  public LoadOptions withWeak(Weak weak) {
    return new LoadOptions(weak, payload, dump, rootIds, rootsFile, warnings, progress);
  }

  public LoadOptions withPayload(Payload payload) {
    return new LoadOptions(weak, payload, dump, rootIds, rootsFile, warnings, progress);
  }

  /** Picks one of the dumps in an HPROF file, counting from 1. */
  public LoadOptions withDump(int dump) {
    if (dump < 1) {
      throw new IllegalArgumentException("dumps are numbered from 1, not " + dump);
    }
    return new LoadOptions(weak, payload, dump, rootIds, rootsFile, warnings, progress);
  }

  /** Replaces the file's roots by the objects with these ids, which are unsigned. */
  public LoadOptions withRootIds(long... ids) {
    if (ids.length == 0) {
      throw new IllegalArgumentException("no root ids given");
    }
    return new LoadOptions(weak, payload, dump, ids.clone(), null, warnings, progress);
  }

  /** Replaces the file's roots by the objects whose ids a text file lists. */
  public LoadOptions withRootsFile(Path file) {
    Objects.requireNonNull(file);
    return new LoadOptions(weak, payload, dump, null, file, warnings, progress);
  }

  /** Sends each warning, a single line, to a consumer. By default they are discarded. */
  public LoadOptions withWarnings(Consumer<String> warnings) {
    return new LoadOptions(weak, payload, dump, rootIds, rootsFile, warnings, progress);
  }

  public LoadOptions withProgress(Progress progress) {
    return new LoadOptions(weak, payload, dump, rootIds, rootsFile, warnings, progress);
  }

  public Weak weak() {
    return weak;
  }

  public Payload payload() {
    return payload;
  }

  public int dump() {
    return dump;
  }

  public Optional<long[]> rootIds() {
    return Optional.ofNullable(rootIds).map(long[]::clone);
  }

  public Optional<Path> rootsFile() {
    return Optional.ofNullable(rootsFile);
  }

  public Consumer<String> warnings() {
    return warnings;
  }

  public Progress progress() {
    return progress;
  }
}
