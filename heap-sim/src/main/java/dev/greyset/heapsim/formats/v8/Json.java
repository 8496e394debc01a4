package dev.greyset.heapsim.formats.v8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import dev.greyset.heapsim.HeapFormatException;
import dev.greyset.heapsim.formats.text.TextDecoding;
import dev.greyset.heapsim.load.Load;
import java.io.IOException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A cursor over streamed JSON, whose failures are one-line messages with the line. */
final class Json {
  static final String FOREIGN = "JSON, but not a V8 heap snapshot: ";

  /** Only names are ever held. The strings that are skipped may have any length. */
  private static final int LONGEST_NAME = 1 << 16;

  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .streamReadConstraints(
              StreamReadConstraints.builder().maxStringLength(LONGEST_NAME).build())
          .build();

  /** Where Jackson's messages turn to its own settings and internals. */
  private static final Pattern JARGON =
      Pattern.compile("(: enable |: was expecting \\(| \\(for | \\(not recog|, from `).*");

  interface Reading<T> {
    T from(Json json) throws IOException;
  }

  private final Load load;
  private final JsonParser parser;

  private Json(Load load, JsonParser parser) {
    this.load = load;
    this.parser = parser;
  }

  /** Runs a reading with the cursor on the document's first token. */
  static <T> T read(Load load, Reading<T> reading) throws IOException {
    try (JsonParser parser = FACTORY.createParser(TextDecoding.reader(load.stream()))) {
      Json json = new Json(load, parser);
      try {
        parser.nextToken();
        return reading.from(json);
      } catch (JsonProcessingException e) {
        String cause = e.getOriginalMessage();
        throw json.refusal(
            cause.startsWith("Unexpected end-of-input")
                ? "the JSON is cut short"
                : "malformed JSON: " + JARGON.matcher(cause).replaceFirst(""));
      }
    }
  }

  void beginObject(String what) throws HeapFormatException {
    if (!parser.isExpectedStartObjectToken()) {
      throw refusal(FOREIGN + what + " is not an object");
    }
  }

  void beginArray(String what) throws HeapFormatException {
    if (!isArray()) {
      throw refusal(FOREIGN + what + " is not an array");
    }
  }

  boolean isArray() {
    return parser.isExpectedStartArrayToken();
  }

  /** Moves to the value of the object's next key, and returns the key, or null after the last. */
  @Nullable String nextKey() throws IOException {
    String key = parser.nextFieldName();
    if (key != null) {
      parser.nextToken();
    }
    return key;
  }

  /** Moves to the array's next element, if there is one. */
  boolean nextElement() throws IOException {
    return parser.nextToken() != JsonToken.END_ARRAY;
  }

  long integer(String where) throws IOException {
    if (parser.currentToken() != JsonToken.VALUE_NUMBER_INT) {
      throw refusal(FOREIGN + where + " holds something other than a whole number");
    }
    return parser.getLongValue();
  }

  String string(String where) throws IOException {
    if (parser.currentToken() != JsonToken.VALUE_STRING) {
      throw refusal(FOREIGN + where + " holds something other than a name");
    }
    return parser.getText();
  }

  void skipValue() throws IOException {
    parser.skipChildren();
  }

  /** Refuses a key that already gave {@code earlier}. */
  void checkFirst(@Nullable Object earlier, String key) throws HeapFormatException {
    if (earlier != null) {
      throw refusal("a second \"" + key + "\" key");
    }
  }

  void end() throws IOException {
    if (parser.nextToken() != null) {
      throw refusal("more follows the first JSON object; a V8 heap snapshot is a single one");
    }
  }

  HeapFormatException refusal(String cause) {
    return load.refuseAtLine(Integer.toUnsignedLong(parser.currentLocation().getLineNr()), cause);
  }
}
