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

  /** Never changed once a {@code LoadOptions} holds it, whose final field publishes it safely. */
  private static final class Values implements Cloneable {
    Weak weak = Weak.FOLLOW;
    Payload payload = Payload.KEEP;
    int dump = 1;
    boolean partial;
    long @Nullable [] rootIds;
    @Nullable Path rootsFile;
    boolean rootUnreferenced;
    TextOptions text = TextOptions.AUTO;
    Consumer<String> warnings = warning -> {};
    Consumer<String> notes = note -> {};
    Progress progress = (read, all) -> {};

    Values copy() {
      try {
        return (Values) clone();
      } catch (CloneNotSupportedException e) {
        throw new AssertionError(e);
      }
    }
  }

  private static final LoadOptions DEFAULTS = new LoadOptions(new Values());

  private final Values values;

  private LoadOptions(Values values) {
    this.values = values;
  }

  private LoadOptions with(Consumer<Values> change) {
    Values copy = values.copy();
    change.accept(copy);
    return new LoadOptions(copy);
  }

  /** Follows weak references, keeps payload, takes the first dump and the file's own roots. */
  public static LoadOptions defaults() {
    return DEFAULTS;
  }

  public LoadOptions withWeak(Weak weak) {
    return with(copy -> copy.weak = Objects.requireNonNull(weak));
  }

  public LoadOptions withPayload(Payload payload) {
    return with(copy -> copy.payload = Objects.requireNonNull(payload));
  }

  /** Picks one of the dumps in an HPROF file, counting from 1. */
  public LoadOptions withDump(int dump) {
    if (dump < 1) {
      throw new IllegalArgumentException("dumps are numbered from 1, not " + dump);
    }
    return with(copy -> copy.dump = dump);
  }

  /** Whether an HPROF file that is cut short is loaded as far as it goes, with a warning. */
  public LoadOptions withPartial(boolean partial) {
    return with(copy -> copy.partial = partial);
  }

  /** Replaces the file's roots by the objects with these ids, which are unsigned. */
  public LoadOptions withRootIds(long... ids) {
    if (ids.length == 0) {
      throw new IllegalArgumentException("no root ids given");
    }
    return with(copy -> copy.rootIds = ids.clone()).with(copy -> copy.rootsFile = null);
  }

  /** Replaces the file's roots by the objects whose ids a text file lists. */
  public LoadOptions withRootsFile(Path file) {
    Objects.requireNonNull(file);
    return with(copy -> copy.rootsFile = file).with(copy -> copy.rootIds = null);
  }

  /** Whether every object that no other refers to becomes a root, after the other roots. */
  public LoadOptions withRootUnreferenced(boolean rootUnreferenced) {
    return with(copy -> copy.rootUnreferenced = rootUnreferenced);
  }

  public LoadOptions withText(TextOptions text) {
    return with(copy -> copy.text = Objects.requireNonNull(text));
  }

  /** Sends each warning, a single line, to a consumer. By default they are discarded. */
  public LoadOptions withWarnings(Consumer<String> warnings) {
    return with(copy -> copy.warnings = Objects.requireNonNull(warnings));
  }

  /** The same for notes, which say how a file was read and call for no action. */
  public LoadOptions withNotes(Consumer<String> notes) {
    return with(copy -> copy.notes = Objects.requireNonNull(notes));
  }

  public LoadOptions withProgress(Progress progress) {
    return with(copy -> copy.progress = Objects.requireNonNull(progress));
  }

  public Weak weak() {
    return values.weak;
  }

  public Payload payload() {
    return values.payload;
  }

  public int dump() {
    return values.dump;
  }

  public boolean partial() {
    return values.partial;
  }

  public Optional<long[]> rootIds() {
    return Optional.ofNullable(values.rootIds).map(long[]::clone);
  }

  public Optional<Path> rootsFile() {
    return Optional.ofNullable(values.rootsFile);
  }

  public boolean rootUnreferenced() {
    return values.rootUnreferenced;
  }

  public TextOptions text() {
    return values.text;
  }

  public Consumer<String> warnings() {
    return values.warnings;
  }

  public Consumer<String> notes() {
    return values.notes;
  }

  public Progress progress() {
    return values.progress;
  }
}
