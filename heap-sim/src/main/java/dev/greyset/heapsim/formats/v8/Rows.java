package dev.greyset.heapsim.formats.v8;

import dev.greyset.heapsim.HeapFormatException;
import dev.greyset.heapsim.assembly.LongList;
import dev.greyset.heapsim.load.Load;
import java.io.IOException;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * One of a snapshot's flat arrays, in native memory. Only the fields that are needed are kept,
 * unless the array comes before the meta that says which those are.
 */
final class Rows {
  private final Load load;
  private final String key;
  private final List<String> needed;
  private final LongList kept;

  /** The fields that each row has in {@link #kept}. */
  private List<String> keptFields = List.of();

  private long numbers;
  private long size;

  Rows(Load load, String key, List<String> needed) {
    this.load = load;
    this.key = key;
    this.needed = needed;
    kept = new LongList(load);
  }

  /** Reads the array at the cursor. {@code fields} is null if the meta is yet to come. */
  void read(Json json, @Nullable List<String> fields) throws IOException {
    boolean[] keep = {true};
    if (fields != null) {
      checkHasNeeded(fields);
      keptFields = fields.stream().filter(needed::contains).toList();
      keep = new boolean[fields.size()];
      for (String field : keptFields) {
        keep[fields.indexOf(field)] = true;
      }
    }
    String where = '"' + key + '"';
    json.beginArray(where);
    for (int field = 0; json.nextElement(); field = field + 1 == keep.length ? 0 : field + 1) {
      if (keep[field]) {
        kept.add(fields == null ? json.integerOrNone() : json.integer(where));
      } else {
        json.skipValue();
      }
      numbers++;
    }
  }

  /** Checks the array against the meta. The stated count is never trusted, only compared. */
  void complete(List<String> fields, OptionalLong stated) throws HeapFormatException {
    checkHasNeeded(fields);
    if (numbers % fields.size() != 0) {
      throw load.refuse(
          "\"%s\" holds %d numbers, which is no multiple of its %d fields"
              .formatted(key, numbers, fields.size()));
    }
    size = numbers / fields.size();
    if (stated.orElse(size) != size) {
      throw load.refuse(
          "the snapshot states %d %s, but holds %d".formatted(stated.getAsLong(), key, size));
    }
    if (keptFields.isEmpty()) {
      keptFields = fields;
      checkNeededAreIntegers();
    }
  }

  private void checkNeededAreIntegers() throws HeapFormatException {
    for (String field : needed) {
      if (LongStream.range(0, size)
          .map(column(field))
          .anyMatch(value -> value == Json.NO_INTEGER)) {
        throw load.refuse(
            "the \"%s\" field of the %s%s".formatted(field, key, Json.NOT_AN_INTEGER));
      }
    }
  }

  long size() {
    return size;
  }

  /** Returns a needed field's value by row. */
  LongUnaryOperator column(String field) {
    int width = keptFields.size();
    int offset = keptFields.indexOf(field);
    return row -> kept.get(row * width + offset);
  }

  /** Frees what it can of the rows before this one, which must not be used again. */
  void freeBefore(long row) {
    kept.freeBefore(row * keptFields.size());
  }

  private void checkHasNeeded(List<String> fields) throws HeapFormatException {
    for (String field : needed) {
      if (!fields.contains(field)) {
        throw load.refuse("snapshot.meta gives the " + key + " no \"" + field + "\" field");
      }
      if (fields.indexOf(field) != fields.lastIndexOf(field)) {
        throw load.refuse("snapshot.meta gives the " + key + " two \"" + field + "\" fields");
      }
    }
  }
}
