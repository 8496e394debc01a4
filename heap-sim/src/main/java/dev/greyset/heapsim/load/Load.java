package dev.greyset.heapsim.load;

import dev.greyset.deques.internal.memory.NativeMemory;
import dev.greyset.heapsim.DumpedJvm;
import dev.greyset.heapsim.Heap;
import dev.greyset.heapsim.HeapBuilder;
import dev.greyset.heapsim.HeapFormatException;
import dev.greyset.heapsim.LoadOptions;
import dev.greyset.heapsim.input.Input;
import dev.greyset.heapsim.load.HeapFormat.Option;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * The loading of one file, as a format sees it: the content, the options, messages and memory. It
 * owns all native memory taken through it and frees what is left when the load ends, however it
 * ends, so a reader needs no clean-up of its own.
 */
public final class Load {
  /** Chooses the format of an open file, and calls {@link #readAs}. */
  public interface Reader {
    Heap read(Load load) throws IOException;
  }

  private final Path file;
  private final LoadOptions options;
  private final Input input;
  private final LongFunction<HeapWriter> writers;
  private final boolean keepsPayload;
  private final MemoryGuard guard = new MemoryGuard();
  private final Set<NativeMemory> blocks = Collections.newSetFromMap(new IdentityHashMap<>());
  private long @Nullable [] chosenRoots;
  private @Nullable HeapWriter writer;
  private @Nullable HeadStart headStart;
  private @Nullable DumpedJvm jvm;
  private boolean headStartTried;
  private boolean payloadCanBeDropped;

  private Load(Path file, LoadOptions options, Input input, LongFunction<HeapWriter> writers) {
    this.file = file;
    this.options = options;
    this.input = input;
    this.writers = writers;
    keepsPayload = options.payload() == LoadOptions.Payload.KEEP;
  }

  /** Loads a file. {@code writers} makes a writer for objects of a given total size. */
  public static Heap run(
      Path file, LoadOptions options, LongFunction<HeapWriter> writers, Reader reader)
      throws IOException {
    try (Input input = Input.open(file, options.progress())) {
      Load load = new Load(file, options, input, writers);
      try {
        return reader.read(load);
      } catch (OutOfMemoryError e) {
        String reason = String.valueOf(e.getMessage());
        String hint = reason.contains("Java heap") ? "; raise -Xmx" : load.payloadHint();
        throw load.refuse("not enough memory to load it: " + reason + hint);
      } finally {
        load.blocks.forEach(NativeMemory::free);
        if (load.headStart != null) {
          load.headStart.close();
        }
        if (load.writer != null) {
          load.writer.close();
        }
      }
    }
  }

  /** Has {@code format} read the file, with {@code roots}, if any, in place of the file's own. */
  public Heap readAs(HeapFormat format, long @Nullable [] roots) throws IOException {
    payloadCanBeDropped = keepsPayload && format.options().contains(Option.PAYLOAD);
    chosenRoots = roots;
    Heap heap = format.read(this);
    try {
      input.verifyChecksums();
    } catch (IOException | RuntimeException | Error e) {
      heap.close();
      throw e;
    }
    return heap;
  }

  public Path file() {
    return file;
  }

  /** Refuses a compressed file that is cut short within its {@link #head}. */
  public void checkHeadIsWhole() throws HeapFormatException {
    input.checkHeadIsWhole();
  }

  /** Has {@link #stream} end, and not fail, where compressed data is cut short. */
  public void endAtCut() {
    input.endAtCut();
  }

  /** Once {@link #stream} has ended, whether that was at a cut in compressed data. */
  public boolean endedAtCut() {
    return input.endedAtCut();
  }

  public void setJvm(DumpedJvm jvm) {
    this.jvm = jvm;
  }

  public Optional<DumpedJvm> jvm() {
    return Optional.ofNullable(jvm);
  }

  /** The first bytes of the decompressed content, which {@link #stream} still returns. */
  public byte[] head() {
    return input.head();
  }

  /**
   * The decompressed content, unbuffered. It reports progress, and its failures are already {@link
   * HeapFormatException}s. Closing it has no effect on the load.
   */
  public InputStream stream() {
    return input.unclosable();
  }

  /** The content's length, which is known only for a regular file that is not compressed. */
  public OptionalLong length() {
    return input.length();
  }

  public LoadOptions options() {
    return options;
  }

  /** The ids that replace the file's own roots, whether they were given directly or in a file. */
  public Optional<long[]> chosenRoots() {
    return Optional.ofNullable(chosenRoots);
  }

  public HeapFormatException refuse(String cause) {
    return new HeapFormatException(file + ": " + cause);
  }

  /** The offset counts decompressed bytes. */
  public HeapFormatException refuseAtOffset(long offset, String cause) {
    return input.refuseAt(offset, cause);
  }

  public HeapFormatException refuseAtLine(long line, String cause) {
    return refuse("line " + line + ": " + cause);
  }

  public void warn(String warning) {
    options.warnings().accept(file + ": " + warning);
  }

  /** Says something about the file that calls for no action. */
  public void note(String note) {
    options.notes().accept(file + ": " + note);
  }

  /** Gives the one warning about what named no object, if anything did. */
  public void warnOfDangling(long references, long roots) {
    warnOfDangling(references, 0, roots);
  }

  /** The same, where class data sharing accounts for {@code harmless} of the references. */
  public void warnOfDangling(long references, long harmless, long roots) {
    if (harmless > 0) {
      note(
          "dropped "
              + count(harmless, "reference")
              + " to classes that class data sharing holds ready and the program has not loaded;"
              + " this is normal and harmless");
    }
    if (references > harmless || roots > 0) {
      String both = count(references - harmless, "reference") + " and " + count(roots, "root");
      warn("dropped " + both + " that name no object");
    }
  }

  private static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  /**
   * The size in the heap of an object that had {@code bytes}, unsigned, in its source. It honours
   * {@code --payload drop}.
   */
  public long sizeFor(long slots, long bytes) throws HeapFormatException {
    if (slots < 0 || slots > Integer.MAX_VALUE) {
      throw refuse("an object has " + Long.toUnsignedString(slots) + " slots; the most is 2^31-1");
    }
    checkFits(keepsPayload ? bytes : 0);
    return sizeWithinLimits((int) slots, bytes);
  }

  /** As {@link #sizeFor}, for an object that is known to fit. Any thread may call it. */
  public long sizeWithinLimits(int slots, long bytes) {
    return HeapBuilder.sizeFor(slots, keepsPayload ? bytes : 0);
  }

  /** Refuses a heap whose objects take {@code bytes}, unsigned, if that is over the limit. */
  public void checkFits(long bytes) throws HeapFormatException {
    if (bytes < 0 || bytes > Heap.MOST_BYTES) {
      throw refuse("the heap is over the limit of 32 GiB" + payloadHint());
    }
  }

  private String payloadHint() {
    return payloadCanBeDropped ? "; --payload drop packs objects without their payload" : "";
  }

  /** Returns scratch memory with undefined contents, which lives until the load ends. */
  public NativeMemory allocate(long bytes) {
    guard.check(bytes);
    NativeMemory block = NativeMemory.allocate(bytes);
    blocks.add(block);
    return block;
  }

  /** Returns scratch memory that is all zeros. */
  public NativeMemory allocateCleared(long bytes) {
    NativeMemory block = allocate(bytes);
    block.clear(0, bytes);
    return block;
  }

  /** Frees scratch memory early. */
  public void free(NativeMemory block) {
    blocks.remove(block);
    block.free();
  }

  /**
   * Returns this load's one writer, for objects whose sizes add up to exactly {@code bytes}. Pages
   * that hold only payload cost nothing, so {@code touchedBytes} may be less.
   */
  public HeapWriter newWriter(long bytes, long touchedBytes) throws HeapFormatException {
    if (writer != null) {
      throw new IllegalStateException("a load makes one heap");
    }
    checkFits(bytes);
    if (headStart != null) {
      writer = headStart.finish(bytes);
    }
    guard.check(
        headStart == null || writer == null
            ? touchedBytes
            : Math.max(0, touchedBytes - headStart.ordered()));
    headStart = null;
    if (writer == null) {
      writer = writers.apply(bytes);
    }
    return writer;
  }

  /**
   * Says that at least {@code bytes} of the heap, and most of its pages so far, will be written.
   */
  public void expectToTouch(long bytes) {
    if (!headStartTried) {
      headStartTried = true;
      // A heap is seldom much larger than its file. If it is, the head start is merely wasted.
      long capacity = Math.min(Heap.MOST_BYTES, input.length().orElse(0) / 4 * 5);
      if (capacity > bytes && capacity < guard.available() / 2) {
        headStart = new HeadStart(writers.apply(capacity), capacity);
      }
    }
    if (headStart != null) {
      headStart.touchUpTo(bytes);
    }
  }
}
