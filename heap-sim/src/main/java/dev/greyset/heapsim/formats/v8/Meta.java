package dev.greyset.heapsim.formats.v8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;

/** What the {@code snapshot} key says about the arrays. It differs between versions of V8. */
final class Meta {
  private static final int MOST_NAMES = 256;

  private List<String> nodeFields = List.of();
  private List<String> edgeFields = List.of();
  private OptionalLong nodeCount = OptionalLong.empty();
  private OptionalLong edgeCount = OptionalLong.empty();

  /** For each edge field, the names of its values if it is an enumeration. */
  private final List<List<String>> edgeTypes = new ArrayList<>();

  private Meta() {}

  static Meta read(Json json) throws IOException {
    Meta meta = new Meta();
    json.beginObject("\"snapshot\"");
    for (String key = json.nextKey(); key != null; key = json.nextKey()) {
      switch (key) {
        case "meta" -> meta.readLayout(json);
        case "node_count" -> meta.nodeCount = OptionalLong.of(json.integer(key));
        case "edge_count" -> meta.edgeCount = OptionalLong.of(json.integer(key));
        default -> json.skipValue();
      }
    }
    if (meta.nodeFields.isEmpty() || meta.edgeFields.isEmpty()) {
      throw json.refusal(Json.FOREIGN + "snapshot.meta lacks node_fields or edge_fields");
    }
    return meta;
  }

  List<String> nodeFields() {
    return nodeFields;
  }

  List<String> edgeFields() {
    return edgeFields;
  }

  OptionalLong nodeCount() {
    return nodeCount;
  }

  OptionalLong edgeCount() {
    return edgeCount;
  }

  /** The names of the values of an edge's {@code type}, or none if the file gives none. */
  List<String> edgeTypeNames() {
    int field = edgeFields.indexOf(Snapshot.TYPE);
    return field >= 0 && field < edgeTypes.size() ? edgeTypes.get(field) : List.of();
  }

  private void readLayout(Json json) throws IOException {
    json.beginObject("snapshot.meta");
    for (String key = json.nextKey(); key != null; key = json.nextKey()) {
      switch (key) {
        case "node_fields" -> nodeFields = fields(json, key);
        case "edge_fields" -> edgeFields = fields(json, key);
        case "edge_types" -> readEdgeTypes(json);
        default -> json.skipValue();
      }
    }
  }

  private static List<String> fields(Json json, String key) throws IOException {
    json.beginArray(key);
    List<String> fields = names(json);
    if (fields.size() > MOST_NAMES) {
      throw json.refusal(key + " has more than " + MOST_NAMES + " entries");
    }
    return fields;
  }

  /** Takes anything, since only {@code --weak skip} needs the types, and checks for its own. */
  private void readEdgeTypes(Json json) throws IOException {
    if (!json.isArray()) {
      json.skipValue();
      return;
    }
    while (json.nextElement()) {
      List<String> names = json.isArray() ? names(json) : List.of(json.name());
      if (edgeTypes.size() < MOST_NAMES) {
        edgeTypes.add(names);
      }
    }
  }

  /** Keeps one name more than the most, and none that is too long to be one that we know. */
  private static List<String> names(Json json) throws IOException {
    List<String> names = new ArrayList<>();
    while (json.nextElement()) {
      String name = json.name();
      if (names.size() <= MOST_NAMES) {
        names.add(name.length() > MOST_NAMES ? "" : name);
      }
    }
    return names;
  }
}
