package dev.greyset.bench.results;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.greyset.bench.cli.Failures;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** results.jsonl: a {@link Row} a line, each with the format's version, so files concatenate. */
public final class ResultsFile {
  /** The file's name within an output directory. */
  public static final String NAME = "results.jsonl";

  private static final int VERSION = 1;
  private static final String ROW_START = "{\"version\":";
  private static final char BYTE_ORDER_MARK = '\uFEFF';
  private static final int LONGEST_LINE = 64 << 20;
  private static final JsonMapper JSON =
      JsonMapper.builder()
          .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
          .enable(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .enable(DeserializationFeature.FAIL_ON_NUMBERS_FOR_ENUMS)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
          .disable(MapperFeature.ALLOW_COERCION_OF_SCALARS)
          .build();

  private ResultsFile() {}

  /** A row as one line of JSON, without a line end. */
  public static String format(Row row) {
    ObjectNode line = JSON.createObjectNode().put("version", VERSION);
    return line.setAll(JSON.<ObjectNode>valueToTree(row)).toString();
  }

  /** The reverse of {@link #format}. Throws with a one-line reason. */
  public static Row parse(String line) throws IOException {
    try {
      JsonNode tree = JSON.readTree(line);
      JsonNode version = tree.path("version");
      if (!version.isInt() || version.intValue() < 1) {
        throw new IOException("not a row of Greyset results: it has no version");
      }
      if (version.intValue() > VERSION) {
        throw new IOException(
            "results version %s needs a newer Greyset; this one reads up to version %d"
                .formatted(version, VERSION));
      }
      return JSON.treeToValue(withOptionalKeys((ObjectNode) tree), Row.class);
    } catch (JsonProcessingException e) {
      throw new IOException(describe(e), e);
    }
  }

  /** Fills in the keys that not every release has written. */
  private static ObjectNode withOptionalKeys(ObjectNode row) {
    boolean simulated = row.at("/configuration/simulated").booleanValue();
    row.putIfAbsent("chosenOptions", row.textNode(""));
    row.putIfAbsent("costModel", row.numberNode(simulated ? 1 : 0));
    row.putIfAbsent("pairing", row.nullNode());
    row.putIfAbsent("search", row.nullNode());
    for (String place : List.of("/configuration", "/pairing/baseline", "/pairing/roomy")) {
      if (row.at(place) instanceof ObjectNode contender) {
        contender.putIfAbsent("steal", row.textNode(Contender.USUAL_STEAL));
        contender.putIfAbsent("preset", row.nullNode());
      }
    }
    for (JsonNode run : row.path("runs")) {
      if (run instanceof ObjectNode keys) {
        keys.putIfAbsent("lockWaitSteps", row.numberNode(0));
      }
    }
    return row;
  }

  /**
   * Adds a row and forces it to disk. The file is created if need be, and a torn last line is cut
   * off first. Processes that append to one file take turns.
   */
  public static synchronized void append(Path file, Row row) throws IOException {
    try (FileChannel channel = FileChannel.open(file, CREATE, READ, WRITE)) {
      channel.lock(); // Closing the channel releases it.
      if (!charsetOf(Channels.newInputStream(channel)).equals(UTF_8)) {
        throw new IOException("it is in UTF-16; save it as UTF-8 to add rows to it");
      }
      long tailStart = startOfLastLine(channel);
      String tail =
          readLine(
              new InputStreamReader(Channels.newInputStream(channel.position(tailStart)), UTF_8));
      boolean torn = isTorn(tail);
      if (torn) {
        channel.truncate(tailStart);
      }
      String text = (torn || tail.isEmpty() ? "" : "\n") + format(row) + "\n";
      Channels.newOutputStream(channel.position(channel.size())).write(text.getBytes(UTF_8));
      channel.force(false);
    } catch (IOException e) {
      throw Failures.cannotWrite(file, e);
    }
  }

  /**
   * Reads every row. A last line that an interruption cut short is left out with a warning.
   *
   * @throws IOException with one line that names the file, and the line if it is damaged
   */
  public static List<Row> read(Path file, Consumer<String> warnings) throws IOException {
    if (Files.isDirectory(file) || !Files.isReadable(file)) {
      throw new IOException(
          file + (Files.exists(file) ? ": not a readable file" : ": no such file"));
    }
    List<Row> rows = new ArrayList<>();
    int number = 1;
    try (Reader in = reader(new BufferedInputStream(Files.newInputStream(file)))) {
      for (String line = readLine(in); !line.isEmpty(); number++, line = readLine(in)) {
        if (isTorn(line)) {
          warnings.accept(file + ": line " + number + " was cut short and is left out");
        } else if (!line.isBlank()) {
          rows.add(parse(line));
        }
      }
    } catch (IOException e) {
      throw new IOException(file + ": line " + number + ": " + e.getMessage(), e);
    }
    return rows;
  }

  /** Whether a line is the beginning of a row, and no more. */
  private static boolean isTorn(String line) {
    if (line.isEmpty()
        || line.endsWith("\n")
        || !(line.startsWith(ROW_START) || ROW_START.startsWith(line))) {
      return false;
    }
    try {
      JSON.readTree(line);
      return false;
    } catch (JsonProcessingException unfinished) {
      return true;
    }
  }

  private static Reader reader(BufferedInputStream in) throws IOException {
    in.mark(2);
    Charset charset = charsetOf(in);
    in.reset();
    return new BufferedReader(new InputStreamReader(in, charset));
  }

  /** Consumes two bytes. PowerShell writes UTF-16, with a byte-order mark, when it joins files. */
  private static Charset charsetOf(InputStream in) throws IOException {
    int mark = in.read() << Byte.SIZE | in.read();
    return mark == 0xFEFF || mark == 0xFFFE ? UTF_16 : UTF_8;
  }

  /**
   * Includes the line end, if there is one, but no byte-order mark, which any line of joined files
   * may start with. Empty at the end of the input.
   */
  private static String readLine(Reader in) throws IOException {
    StringBuilder line = new StringBuilder();
    for (int next = 0; next != '\n' && (next = in.read()) >= 0; ) {
      if (line.length() == LONGEST_LINE) {
        throw new IOException("too long to be a row of Greyset results");
      }
      if (next != BYTE_ORDER_MARK || !line.isEmpty()) {
        line.append((char) next);
      }
    }
    return line.toString();
  }

  private static long startOfLastLine(FileChannel channel) throws IOException {
    ByteBuffer one = ByteBuffer.allocate(1);
    long start = channel.size();
    while (start > 0 && channel.read(one.clear(), start - 1) == 1 && one.get(0) != '\n') {
      start--;
    }
    return start;
  }

  private static String describe(JsonProcessingException e) {
    if (!(e instanceof JsonMappingException mapping) || mapping.getPath().isEmpty()) {
      return e.getCause() instanceof IllegalArgumentException reason
          ? String.valueOf(reason.getMessage())
          : "not a row of Greyset results: damaged JSON";
    }
    String place =
        mapping.getPath().stream()
            .map(step -> Objects.toString(step.getFieldName(), String.valueOf(step.getIndex())))
            .collect(Collectors.joining("."));
    return e.getCause() instanceof IllegalArgumentException reason
        ? place + ": " + reason.getMessage()
        : place + " is missing or has a value of the wrong type";
  }
}
