package dev.greyset.bench.cli;

import dev.greyset.heapsim.Generators;
import dev.greyset.heapsim.Heap;
import dev.greyset.heapsim.HeapFiles;
import dev.greyset.heapsim.LoadOptions;
import dev.greyset.heapsim.TextOptions;
import dev.greyset.heapsim.TextOptions.Direction;
import dev.greyset.heapsim.TextOptions.Header;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Turns a HEAP argument into a heap. A picocli mixin with the options for reading files. */
public final class HeapOptions {
  /** What a command takes when it is given no HEAP. */
  public static final String DEFAULT_HEAP = "app:objects=2M,garbage=20%";

  /** The help text of a HEAP argument. */
  public static final String HELP =
      "A heap file, or a generator such as random:objects=10M,seed=7. Generators: random,"
          + " power-law, tree, list, array, comb, app.";

  /** An ordinary dump of live objects reaches 95% of them, and one from JDK 6 about 80%. */
  private static final double USUAL_REACH = 0.75;

  private static final Pattern ID = Pattern.compile("0[xX]\\p{XDigit}+|\\d+");
  private static final Pattern BETWEEN_IDS = Pattern.compile("\\s*[,;]\\s*|\\s+");
  private static final Pattern LIKE_A_GENERATOR = Pattern.compile("[\\w-]+:\\w+=[^/]*");

  @Option(
      names = "--roots",
      paramLabel = "FILE|ID,ID",
      description = "Roots in place of the file's own: ids, or a file with one id a line.")
  private @Nullable String roots;

  @Option(
      names = "--root-unreferenced",
      description = "Also make a root of every object that no other refers to.")
  private boolean rootUnreferenced;

  @Option(
      names = "--weak",
      paramLabel = "follow|skip",
      description = "Whether weak references count (default: follow).")
  private LoadOptions.Weak weak = LoadOptions.Weak.FOLLOW;

  @Option(
      names = "--dump",
      paramLabel = "N",
      description = "Which dump of an HPROF file to read (default: 1).")
  private int dump = 1;

  @Option(
      names = "--partial",
      description = "Load what there is of an HPROF file that is cut short.")
  private boolean partial;

  @Option(
      names = "--payload",
      paramLabel = "keep|drop",
      description = "Keep object sizes, or pack objects to their references (default: keep).")
  private LoadOptions.Payload payload = LoadOptions.Payload.KEEP;

  @Option(
      names = "--skip-lines",
      paramLabel = "N",
      description = "Lines at the start of an edge list to leave out (default: 0).")
  private int skipLines;

  @Option(
      names = "--header",
      paramLabel = "yes|no",
      description = "Whether an edge list's first row is a header (default: guessed).")
  private Header header = Header.AUTO;

  @Option(
      names = "--columns",
      paramLabel = "SOURCE,TARGET",
      description = "An edge list's columns, by number from 1 or by name (default: guessed).")
  private @Nullable String columns;

  @Option(
      names = "--direction",
      paramLabel = "directed|undirected",
      description = "Whether a text file's edges also lead back (default: as it declares).")
  private Direction direction = Direction.AUTO;

  /** Whether an argument is meant as a generator. A file of the same name comes first. */
  public static boolean isGenerator(String heap) {
    return (Generators.isGenerator(heap) || LIKE_A_GENERATOR.matcher(heap).matches())
        && !Files.isRegularFile(Path.of(heap));
  }

  /** The options that differ from their defaults, as they would be typed; empty if none does. */
  public String given() {
    StringJoiner given = new StringJoiner(" ");
    if (roots != null) {
      given.add("--roots " + roots);
    }
    if (rootUnreferenced) {
      given.add("--root-unreferenced");
    }
    if (weak == LoadOptions.Weak.SKIP) {
      given.add("--weak skip");
    }
    if (dump != 1) {
      given.add("--dump " + dump);
    }
    if (partial) {
      given.add("--partial");
    }
    if (payload == LoadOptions.Payload.DROP) {
      given.add("--payload drop");
    }
    if (skipLines != 0) {
      given.add("--skip-lines " + skipLines);
    }
    if (header != Header.AUTO) {
      given.add("--header " + header.name().toLowerCase(Locale.ROOT));
    }
    if (columns != null) {
      given.add("--columns " + columns);
    }
    if (direction != Direction.AUTO) {
      given.add("--direction " + direction.name().toLowerCase(Locale.ROOT));
    }
    return given.toString();
  }

  /** Loads or generates a heap, which the caller closes. Progress and warnings go to notes. */
  public Heap open(String heap, Consumer<String> notes) throws IOException {
    if (isGenerator(heap)) {
      if (!given().isEmpty()) {
        throw new IllegalArgumentException(
            given() + " is for heap files, and " + heap + " is a generator");
      }
      return Generators.generate(heap);
    }
    if (heap.matches("[\\w-]*") && (heap.isEmpty() || Files.notExists(Path.of(heap)))) {
      throw new IllegalArgumentException(
          "'%s': no such file, and the generators are %s"
              .formatted(heap, String.join(", ", Generators.names())));
    }
    LoadOptions options =
        LoadOptions.defaults()
            .withWeak(weak)
            .withPayload(payload)
            .withDump(dump)
            .withText(
                new TextOptions(
                    skipLines,
                    header,
                    columns == null ? List.of() : List.of(columns.split(",", -1)),
                    direction))
            .withPartial(partial)
            .withRootUnreferenced(rootUnreferenced)
            .withNotes(note -> notes.accept("note: " + note))
            .withWarnings(warning -> notes.accept("warning: " + warning))
            .withProgress(new LoadProgress(heap, notes));
    return HeapFiles.load(Path.of(heap), roots == null ? options : withRoots(options, roots));
  }

  /**
   * Says why that can be, if a dump's own roots reach little of it. {@code reached} counts the
   * reachable objects, and is asked only about such a dump.
   */
  public void explainReach(String name, Heap heap, LongSupplier reached, Consumer<String> notes) {
    if (heap.dumpedJvm().isEmpty() || roots != null || rootUnreferenced) {
      return;
    }
    double share = (double) reached.getAsLong() / heap.objectCount();
    if (share < USUAL_REACH) {
      notes.accept(
          "warning: %s: %s of the objects are unreachable. They may be garbage, as in a dump taken with -all, or "
                  .formatted(name, Format.percent(1 - share))
              + (partial ? "have lost their roots with the end of the file, or " : "")
              + (weak == LoadOptions.Weak.SKIP ? "be held only weakly, or " : "")
              + "hang from the fields of java.lang.Class, which HotSpot omits and where a ClassValue keeps its data. --root-unreferenced makes roots of the objects that nothing refers to");
    }
  }

  private static LoadOptions withRoots(LoadOptions options, String roots) {
    List<String> words =
        Stream.of(BETWEEN_IDS.split(roots.strip(), -1))
            .map(word -> word.replaceFirst("^@", ""))
            .toList();
    // Plain numbers and commas are always ids. Any other spelling yields to a file of that name.
    if (words.stream().allMatch(ID.asMatchPredicate())
        && (roots.replace(", ", ",").equals(String.join(",", words))
            || !Files.exists(Path.of(roots)))) {
      return options.withRootIds(words.stream().mapToLong(HeapOptions::parseId).toArray());
    }
    if (roots.isEmpty() || Files.notExists(Path.of(roots))) {
      throw new IllegalArgumentException(
          "--roots '" + roots + "' is neither a file nor a list of ids such as 1,0x2f");
    }
    return options.withRootsFile(Path.of(roots));
  }

  private static long parseId(String id) {
    boolean hex = id.regionMatches(true, 0, "0x", 0, 2);
    try {
      return Long.parseUnsignedLong(hex ? id.substring(2) : id, hex ? 16 : 10);
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException("--roots: " + id + " does not fit in 64 bits", e);
    }
  }
}
