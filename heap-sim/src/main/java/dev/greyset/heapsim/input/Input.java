package dev.greyset.heapsim.input;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import dev.greyset.heapsim.HeapFormatException;
import dev.greyset.heapsim.LoadOptions.Progress;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PushbackInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The content of a file or pipe, decompressed if its first bytes say so. It only ever reads the
 * file: pipes cannot seek, and cannot tell whether more is to come.
 */
public final class Input extends BulkInputStream {
  /** The length of {@link #head}, unless the content is shorter. */
  public static final int HEAD_BYTES = 64 * 1024;

  private static final int MOST_LAYERS = 3;
  private static final int ZSTD_FRAME = 0xFD2FB528;
  private static final int ZSTD_SKIPPABLE_FRAME = 0x184D2A50;

  /** What {@code zstd --long=31} needs. */
  private static final int ZSTD_WINDOW_BITS = 31;

  /** Smaller files are not worth a thread. */
  private static final long READ_AHEAD_BYTES = 1 << 20;

  private final Path file;
  private final long fileBytes;
  private final Progress progress;
  private final Stored stored;
  private long bytesReported;
  private InputStream content;
  private byte[] head = {};
  private boolean compressed;
  private long position;
  private boolean headIsCut;
  private boolean endsAtCut;

  /** Volatile: forbids a reader seeing the end that the thread reading ahead met, but not why. */
  private volatile @Nullable String cut;

  private Input(Path file, long fileBytes, Progress progress) throws IOException {
    this.file = file;
    this.fileBytes = fileBytes;
    this.progress = progress;
    stored = new Stored(Files.newInputStream(file));
    content = stored;
  }

  /** Opens a file. Every failure, now or in a read, is a one-line message that names it. */
  public static Input open(Path file, Progress progress) throws IOException {
    Input input;
    try {
      BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
      if (attributes.isDirectory()) {
        throw new IOException("is a directory");
      }
      input = new Input(file, attributes.isRegularFile() ? attributes.size() : -1, progress);
    } catch (IOException e) {
      throw new HeapFormatException(file + ": " + reason(e));
    }
    boolean opened = false;
    try {
      input.unwrap();
      if (input.fileBytes >= READ_AHEAD_BYTES) {
        input.content = new ReadAhead(input.content);
      }
      opened = true;
      return input;
    } catch (IOException e) {
      throw new HeapFormatException(file + ": " + reason(e));
    } finally {
      if (!opened) {
        input.close();
      }
    }
  }

  private void unwrap() throws IOException {
    for (int layers = 0; layers <= MOST_LAYERS; layers++) {
      head = content.readNBytes(HEAD_BYTES);
      PushbackInputStream whole = new PushbackInputStream(content, HEAD_BYTES);
      whole.unread(head);
      content = whole;
      if (GzipMembers.recognises(head)) {
        content = new UpToCut(new GzipMembers(whole));
      } else if (isZstd(head)) {
        content = new UpToCut(zstd(whole));
      } else {
        headIsCut = cut != null && head.length < HEAD_BYTES;
        return;
      }
      compressed = true;
    }
    throw new IOException("compressed more than " + MOST_LAYERS + " times over");
  }

  private static boolean isZstd(byte[] head) {
    int magic = head.length < 4 ? 0 : ByteBuffer.wrap(head).order(ByteOrder.LITTLE_ENDIAN).getInt();
    return magic == ZSTD_FRAME || (magic & ~0xF) == ZSTD_SKIPPABLE_FRAME;
  }

  private static InputStream zstd(InputStream in) throws IOException {
    try {
      return new ZstdInputStreamNoFinalizer(new LastByteAlone(in)).setLongMax(ZSTD_WINDOW_BITS);
    } catch (LinkageError e) {
      throw new IOException("cannot load the zstd library; pipe the file through zstd -dc", e);
    }
  }

  private static String reason(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "no such file";
    } else if (e instanceof AccessDeniedException) {
      return "permission denied";
    } else if (e instanceof FileSystemException system && system.getReason() != null) {
      return system.getReason();
    } else if (e.getClass().getSimpleName().startsWith("Zstd")) {
      return "the zstd data is damaged or cut short (" + e.getMessage() + ")";
    }
    return e.getMessage() == null ? e.getClass().getSimpleName() : e.getMessage();
  }

  /** The first {@link #HEAD_BYTES} of the content, which reads will still return. */
  public byte[] head() {
    return head;
  }

  /** Refuses compressed data that is cut short within the {@link #head}. */
  public void checkHeadIsWhole() throws HeapFormatException {
    if (headIsCut) {
      throw new HeapFormatException(file + ": " + cut);
    }
  }

  /** Has reads end, and not fail, where compressed data is cut short. */
  public void endAtCut() {
    endsAtCut = true;
  }

  /** Once reads have ended, whether that was at a cut in compressed data. */
  public boolean endedAtCut() {
    return cut != null;
  }

  public OptionalLong length() {
    return compressed || fileBytes < head.length
        ? OptionalLong.empty()
        : OptionalLong.of(fileBytes);
  }

  public HeapFormatException refuseAt(long offset, String cause) {
    String place = "offset " + offset + (compressed ? " of the decompressed data" : "");
    return new HeapFormatException(file + ": " + place + ": " + cause);
  }

  /** Reads what is left of a compressed file, since its checksum comes last. */
  public void verifyChecksums() throws IOException {
    if (compressed) {
      transferTo(OutputStream.nullOutputStream());
    }
  }

  public InputStream unclosable() {
    return new FilterInputStream(this) {
      @Override
      public void close() {}
    };
  }

  @Override
  public int read(byte[] into, int from, int count) throws IOException {
    try {
      int read = content.read(into, from, count);
      if (read < 0 && cut != null && !endsAtCut) {
        throw new EOFException(cut);
      }
      position += Math.max(0, read);
      long bytesRead = stored.bytesRead.get();
      if (bytesRead > bytesReported) {
        bytesReported = bytesRead;
        progress.update(bytesRead, fileBytes);
      }
      return read;
    } catch (IOException e) {
      throw refuseAt(position, reason(e));
    }
  }

  @Override
  public void close() throws IOException {
    content.close();
  }

  /** Ends a decompressor's output where its input is cut short, and notes that it was. */
  private final class UpToCut extends BulkInputStream {
    private final InputStream in;
    private boolean ended;

    UpToCut(InputStream in) {
      this.in = in;
    }

    @Override
    public int read(byte[] into, int from, int count) throws IOException {
      try {
        return ended ? -1 : in.read(into, from, count);
      } catch (IOException e) {
        // zstd-jni tells a cut from other damage only by its message.
        if (!(e instanceof EOFException || String.valueOf(e.getMessage()).contains("Truncated"))) {
          throw e;
        }
        ended = true;
        cut = reason(e);
        return -1;
      }
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }

  /**
   * Delivers the last byte in a read of its own. zstd-jni notices that a frame is cut short only if
   * it has read something since the frame before it ended.
   */
  private static final class LastByteAlone extends PushbackInputStream {
    LastByteAlone(InputStream in) {
      super(in);
    }

    @Override
    public int read(byte[] into, int from, int count) throws IOException {
      int read = super.read(into, from, count);
      if (read > 1) {
        unread(into[from + --read]);
      }
      return read;
    }
  }

  /** The file's own bytes, counted. */
  private static final class Stored extends BulkInputStream {
    private final InputStream in;
    private final AtomicLong bytesRead = new AtomicLong();

    Stored(InputStream in) {
      this.in = in;
    }

    @Override
    public int read(byte[] into, int from, int count) throws IOException {
      int read = in.read(into, from, count);
      bytesRead.addAndGet(Math.max(0, read));
      return read;
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
