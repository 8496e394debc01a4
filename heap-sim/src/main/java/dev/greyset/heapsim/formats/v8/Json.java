package dev.greyset.heapsim.formats.v8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.greyset.heapsim.HeapFormatException;
import dev.greyset.heapsim.formats.text.TextDecoding;
import dev.greyset.heapsim.load.Load;
import java.io.IOException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A cursor over streamed JSON, whose failures are one-line messages with the line. */
final class Json {
  static final String FOREIGN = "JSON, but not a V8 heap snapshot: ";

  /** Stands for a value that is no whole number, or is too large for a {@code long}. */
  static final long NO_INTEGER = Long.MIN_VALUE;

  static final String NOT_AN_INTEGER = " holds something other than a whole number below 2^63";

  /** Only names are ever held. The strings that are skipped may have any length. */
  private static final int LONGEST_NAME = 1 << 16;

  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          // What is wrong with these can only be in values that are not used.
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS)
          .enable(JsonReadFeature.ALLOW_BACKSLASH_ESCAPING_ANY_CHARACTER)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxStringLength(LONGEST_NAME)
                  .maxNumberLength(LONGEST_NAME)
                  .build())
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
    long value = integerOrNone();
    if (value == NO_INTEGER) {
      throw refusal(FOREIGN + where + NOT_AN_INTEGER);
    }
    return value;
  }

  /** Consumes any value. */
  long integerOrNone() throws IOException {
    if (parser.currentToken() == JsonToken.VALUE_NUMBER_INT
        && parser.getNumberType() != JsonParser.NumberType.BIG_INTEGER) {
      return parser.getLongValue();
    }
    skipValue();
    return NO_INTEGER;
  }

  /** Consumes any value, and returns an empty name if it is no string. */
  String name() throws IOException {
    skipValue();
    return parser.currentToken() == JsonToken.VALUE_STRING ? parser.getText() : "";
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
