package dev.greyset.heapsim.formats;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Containers and dumps that are not read, and what to do with each. */
final class Foreign {
  /** {@code start} matches a file's first bytes, as Latin-1. FILE in the advice is its name. */
  private record Kind(String start, String advice) {}

  private static final int TELLING_BYTES = 1024;
  private static final Pattern NEEDS_NO_QUOTES = Pattern.compile("[\\w./+,:@=-]+");
  private static final String OPENJ9 =
      ", which records no roots and is not read; dump the program on a HotSpot JVM with jcmd PID"
          + " GC.heap_dump, or export its references as an edge list and give --roots";

  private static final List<Kind> KINDS =
      List.of(
          packed("PK(\\x03\\x04|\\x05\\x06|\\x07\\x08)", "a zip archive", "unzip FILE"),
          packed(".{257}ustar(\\x0000|  \\x00)", "a tar archive", "tar -xf FILE"),
          packed("7z\\xBC\\xAF\\x27\\x1C", "a 7-Zip archive", "7z x FILE"),
          packed("Rar!\\x1A\\x07", "a RAR archive", "unrar x FILE"),
          packed("\\xFD7zXZ\\x00", "compressed with xz", "xz -dc FILE > unpacked"),
          packed(
              "BZh[1-9](1AY&SY|\\x17rE8P)", "compressed with bzip2", "bzip2 -dc FILE > unpacked"),
          packed("\\x04\\x22M\\x18", "compressed with lz4", "lz4 -dc FILE > unpacked"),
          new Kind("\\x00\\x12portable heap dump", "an OpenJ9 portable heap dump (PHD)" + OPENJ9),
          new Kind(
              "// Version: .*\\n0x\\p{XDigit}+ \\[\\d+\\] (OBJ|CLS) ",
              "an OpenJ9 classic heap dump" + OPENJ9),
          new Kind(
              "FLR\\x00",
              "a Flight Recorder file, which holds no heap; take a dump with jcmd PID GC.heap_dump"),
          new Kind(
              "\\x7FELF.{12}(\\x04\\x00|\\x00\\x04)",
              "a core file; if it is HotSpot's, get a dump from it with"
                  + " jhsdb jmap --binaryheap --exe JAVA --core FILE"));

  private Foreign() {}

  private static Kind packed(String start, String what, String command) {
    return new Kind(start, what + "; unpack it first: " + command);
  }

  /** Says what a file is and what to do with it, if it is one of these. */
  static Optional<String> advice(byte[] head, Path file) {
    String start =
        new String(head, 0, Math.min(head.length, TELLING_BYTES), StandardCharsets.ISO_8859_1);
    return KINDS.stream()
        .filter(kind -> Pattern.compile(kind.start(), Pattern.DOTALL).matcher(start).lookingAt())
        .findFirst()
        .map(kind -> "the file is " + kind.advice().replace("FILE", quoted(file.toString())));
  }

  private static String quoted(String name) {
    return NEEDS_NO_QUOTES.matcher(name).matches() ? name : "'" + name.replace("'", "'\\''") + "'";
  }
}
