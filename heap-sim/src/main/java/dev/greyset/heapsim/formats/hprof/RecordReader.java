package dev.greyset.heapsim.formats.hprof;

import dev.greyset.heapsim.Heap;
import dev.greyset.heapsim.LoadOptions;
import dev.greyset.heapsim.load.Load;
import java.io.EOFException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/** Reads the header and the top-level records, and finds where each dump starts and ends. */
final class RecordReader {
  private static final int STRING = 0x01;
  private static final int LOAD_CLASS = 0x02;
  private static final int UNLOAD_CLASS = 0x03;
  private static final int STACK_FRAME = 0x04;
  private static final int STACK_TRACE = 0x05;
  private static final int ALLOC_SITES = 0x06;
  private static final int HEAP_SUMMARY = 0x07;
  private static final int START_THREAD = 0x0A;
  private static final int END_THREAD = 0x0B;
  private static final int HEAP_DUMP = 0x0C;
  private static final int CPU_SAMPLES = 0x0D;
  private static final int CONTROL_SETTINGS = 0x0E;
  private static final int SEGMENT = 0x1C;
  private static final int DUMP_END = 0x2C;

  /** A tag, a time and the length of what follows. */
  private static final int RECORD_HEADER = 9;

  private static final int LENGTH_FIELD = 5;
  private static final int LONGEST_STRING = 0xFFFF;
  private static final int NOTED_PERCENT = 3;
  private static final String ANDROID_VERSION = "1.0.3";
  private static final String OFFER = "; --partial loads what is there";

  private final Load load;
  private final HprofInput in;
  private final int idSize;
  private final long fileBytes;
  private final Names names;
  private final DumpReader chosen;
  private long dumps;
  private boolean inSegments;
  private long understatedSegments;
  private long firstUnderstated;

  RecordReader(Load load, HprofInput in) throws IOException {
    this.load = load;
    this.in = in;
    boolean android = readHeader(in).equals(ANDROID_VERSION);
    idSize = in.idSize();
    fileBytes = load.length().orElse(Long.MAX_VALUE);
    names = new Names(load);
    chosen = new DumpReader(load, in, names, android);
  }

  /** Returns the version. */
  private static String readHeader(HprofInput in) throws IOException {
    int start = HprofFormat.MAGIC.length();
    int end = start + ANDROID_VERSION.length();
    in.require(end + 1);
    String version =
        new String(in.buffer(), in.position() + start, end - start, StandardCharsets.US_ASCII);
    if (!version.matches("1\\.0\\.[123]")) {
      throw in.refuse("HPROF version " + version + " is not one of 1.0.1, 1.0.2 and 1.0.3");
    }
    if (in.u1(end) != 0) {
      throw in.refuse("this is not binary HPROF; give the HPROF agent format=b");
    }
    in.advance(end + 1);
    in.startRecord();
    in.require(Integer.BYTES + Long.BYTES);
    long idSize = in.u4(0);
    if (idSize != Integer.BYTES && idSize != Long.BYTES) {
      throw in.refuse("ids have 4 or 8 bytes, not " + idSize);
    }
    in.setIdSize((int) idSize);
    in.advance(Integer.BYTES + Long.BYTES);
    return version;
  }

  Heap read() throws IOException {
    int wanted = load.options().dump();
    Optional<String> cut = readRecords();
    if (cut.isPresent() && (dumps < wanted || chosen.isEmpty())) {
      throw in.refuse(cut.get() + ", before any object of heap dump " + wanted);
    } else if (cut.isPresent() && !load.options().partial()) {
      throw in.refuse(cut.get() + OFFER);
    } else if (dumps == 0) {
      throw in.refuse("the file ends before any heap dump");
    } else if (dumps < wanted) {
      throw load.refuse("--dump " + wanted + " was asked for, but the file holds " + dumps);
    }
    Heap heap = chosen.build(cut);
    try {
      warn(wanted);
      noteRaisedSizes(heap.end() - heap.start());
    } catch (RuntimeException | Error e) {
      heap.close();
      throw e;
    }
    return heap;
  }

  /** Reads to the end of the file. If that is cut short, says how. */
  private Optional<String> readRecords() throws IOException {
    try {
      while (in.has(1)) {
        readRecord();
      }
    } catch (EOFException e) {
      return Optional.of(String.valueOf(e.getMessage()));
    }
    in.startRecord();
    if (inSegments) {
      return Optional.of("the file is cut short: it ends before the heap dump's end record");
    }
    return load.endedAtCut()
        ? Optional.of("the file is cut short: its compressed data has no end")
        : Optional.empty();
  }

  private void warn(int wanted) {
    if (dumps > 1) {
      load.warn("read dump " + wanted + " of " + dumps + "; --dump N picks another");
    }
    if (understatedSegments > 0) {
      load.warn(
          "read on past the stated length of "
              + (understatedSegments == 1 ? "a segment" : understatedSegments + " segments, first")
              + " at offset "
              + firstUnderstated);
    }
  }

  private void noteRaisedSizes(long heapBytes) {
    long inJvm = load.jvm().orElseThrow().objectBytes();
    long percent = 100 * (heapBytes - inJvm) / Math.max(1, inJvm);
    if (percent >= NOTED_PERCENT && load.options().payload() == LoadOptions.Payload.KEEP) {
      load.note(
          "the heap is %d%% larger than in the JVM, since an object here takes at least 16 bytes,"
                  .formatted(percent)
              + " and its class takes a slot besides its 8-byte header");
    }
  }

  private void readRecord() throws IOException {
    in.startRecord();
    int tag = in.u1(0);
    if (!isRecordTag(tag)) {
      throw in.refuse(String.format("unknown record type 0x%02X", tag));
    }
    in.require(RECORD_HEADER);
    long length = in.u4(LENGTH_FIELD);
    if (length > fileBytes - in.offset() - RECORD_HEADER && tag != HEAP_DUMP && tag != SEGMENT) {
      throw HprofInput.cutShort(fileBytes);
    }
    if (!lengthSuits(tag, length)) {
      throw in.refuse(String.format("a record of type 0x%02X cannot have %d bytes", tag, length));
    }
    in.advance(RECORD_HEADER);
    switch (tag) {
      case STRING -> names.readString(in, length);
      case LOAD_CLASS -> names.readLoadClass(in, chosenIsOver());
      case HEAP_DUMP, SEGMENT -> readDumpRecord(tag == SEGMENT, length);
      case DUMP_END -> inSegments = false;
      default -> in.skip(length);
    }
  }

  private boolean chosenIsOver() {
    return dumps - (inSegments ? 1 : 0) >= load.options().dump();
  }

  private static boolean isRecordTag(int tag) {
    return switch (tag) {
      case STRING, LOAD_CLASS, UNLOAD_CLASS, STACK_FRAME, STACK_TRACE, ALLOC_SITES -> true;
      case HEAP_SUMMARY, START_THREAD, END_THREAD, CPU_SAMPLES, CONTROL_SETTINGS -> true;
      case HEAP_DUMP, SEGMENT, DUMP_END -> true;
      default -> false;
    };
  }

  /**
   * Checks a length against the record's layout. A record that is only skipped could otherwise
   * swallow the segments after it.
   */
  private boolean lengthSuits(int tag, long length) throws IOException {
    return switch (tag) {
      case STRING -> length >= idSize;
      case LOAD_CLASS -> length == 8 + 2L * idSize;
      case UNLOAD_CLASS, END_THREAD -> length == 4;
      case STACK_FRAME -> length == 8 + 4L * idSize;
      case STACK_TRACE -> holdsList(length, 12, idSize);
      case ALLOC_SITES -> holdsList(length, 34, 25);
      case HEAP_SUMMARY -> length == 24;
      case START_THREAD -> length == 8 + 4L * idSize;
      case CPU_SAMPLES -> holdsList(length, 8, 8);
      case CONTROL_SETTINGS -> length == 6;
      case DUMP_END -> length == 0;
      default -> true;
    };
  }

  /** Whether the record is a fixed part, which ends in a count, and then that many items. */
  private boolean holdsList(long length, int fixedBytes, int itemBytes) throws IOException {
    return length >= fixedBytes
        && in.has(RECORD_HEADER + fixedBytes)
        && length == fixedBytes + itemBytes * in.u4(RECORD_HEADER + fixedBytes - Integer.BYTES);
  }

  private void readDumpRecord(boolean segment, long length) throws IOException {
    long start = in.recordOffset();
    if (inSegments && !segment) {
      throw in.refuse("a heap dump starts before the last one has ended");
    }
    dumps += inSegments ? 0 : 1;
    inSegments = segment;
    if (dumps != load.options().dump()) {
      in.skip(length);
      return;
    }
    long end = in.offset() + length;
    if (end > fileBytes && !load.options().partial()) {
      // Reading gigabytes first would only delay the refusal.
      throw in.refuse(HprofInput.cutShort(fileBytes).getMessage() + OFFER);
    }
    readEntries(end, segment ? Math.max(end, fileBytes) : end);
    boolean entryFollows = in.has(1) && entryFollows();
    if (!entryFollows && in.offset() == end) {
      return;
    }
    if (!segment && length > 0) {
      // Without an end record, nothing would show that all of it had been recovered.
      throw load.refuseAtOffset(
          start, "the heap dump goes on past its stated end, at offset " + in.offset());
    }
    if (understatedSegments++ == 0) {
      firstUnderstated = start;
    }
    // A writer fills in a length of zero when it finishes, so there an end record is missing too.
    inSegments = true;
    while (entryFollows && in.has(1) && in.u1(0) != SEGMENT && in.u1(0) != DUMP_END) {
      chosen.readEntry(Long.MAX_VALUE);
    }
  }

  /** Reads the entries that start before {@code end}. The last may go on up to {@code limit}. */
  private void readEntries(long end, long limit) throws IOException {
    try {
      while (in.offset() < end) {
        chosen.readEntry(limit);
      }
    } catch (EOFException e) {
      if (in.bytesSeen() > end) {
        throw in.refuse("an entry runs past the end of its heap dump record, and of the file");
      }
      throw e;
    }
  }

  /** Tags 1 to 7 start both records and roots, so there the rest of the header must decide. */
  private boolean entryFollows() throws IOException {
    int tag = in.u1(0);
    if (tag > HEAP_SUMMARY || tag < STRING) {
      return !isRecordTag(tag);
    }
    if (!in.has(RECORD_HEADER)) {
      return false;
    }
    long length = in.u4(LENGTH_FIELD);
    return !lengthSuits(tag, length) || (tag == STRING && !holdsText(length));
  }

  /** Modified UTF-8 has no zero byte, and a dump's entries are full of them. */
  private boolean holdsText(long length) throws IOException {
    if (length == idSize
        || length > idSize + LONGEST_STRING
        || !in.has(RECORD_HEADER + (int) length)) {
      return false;
    }
    for (int i = idSize; i < length; i++) {
      if (in.u1(RECORD_HEADER + i) == 0) {
        return false;
      }
    }
    return true;
  }
}
