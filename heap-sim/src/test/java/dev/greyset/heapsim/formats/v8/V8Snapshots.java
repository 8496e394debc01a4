package dev.greyset.heapsim.formats.v8;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Writes a snapshot of four nodes with any field layout. */
public final class V8Snapshots {
  public static final List<String> NODE_FIELDS =
      List.of("type", "name", "id", "self_size", "edge_count", "trace_node_id", "detachedness");
  public static final List<String> EDGE_FIELDS = List.of("type", "name_or_index", "to_node");

  private static final int PROPERTY = 1;
  private static final int WEAK = 2;

  private V8Snapshots() {}

  public static String usual() {
    return write(NODE_FIELDS, EDGE_FIELDS, "snapshot nodes edges strings");
  }

  public static String write(List<String> nodeFields, List<String> edgeFields, String keys) {
    int width = nodeFields.size();
    Map<String, String> values =
        Map.of(
            "snapshot",
            meta(nodeFields, edgeFields, 4, 4),
            "nodes",
            rows(
                nodeFields,
                Stream.of(node(1, 0, 2), node(9, 100, 1), node(3, 24, 1), node(5, 8, 0))),
            "edges",
            rows(
                edgeFields,
                Stream.of(
                    edge(PROPERTY, width),
                    edge(WEAK, 2 * width),
                    edge(PROPERTY, 0),
                    edge(PROPERTY, 3 * width))),
            "strings",
            "[\"nodes\",\"\\ud800 ]}\",{\"edges\":[[1]]}]");
    return Stream.of(keys.split(" "))
        .map(key -> '"' + key + "\":" + values.get(key))
        .collect(joining(",\n", "{", "}"));
  }

  public static String meta(
      List<String> nodeFields, List<String> edgeFields, long nodes, long edges) {
    String edgeTypes =
        edgeFields.stream()
            .map(field -> field.equals("type") ? "[\"context\",\"property\",\"weak\"]" : "\"node\"")
            .collect(joining(","));
    return "{\"meta\":{\"node_fields\":%s,\"edge_fields\":%s,\"edge_types\":[%s]},"
            .formatted(names(nodeFields), names(edgeFields), edgeTypes)
        + "\"node_count\":%d,\"edge_count\":%d}".formatted(nodes, edges);
  }

  private static Map<String, Integer> node(int id, int size, int edges) {
    return Map.of("id", id, "self_size", size, "edge_count", edges);
  }

  private static Map<String, Integer> edge(int type, int toNode) {
    return Map.of("type", type, "to_node", toNode);
  }

  private static String names(List<String> fields) {
    return fields.stream().collect(joining("\",\"", "[\"", "\"]"));
  }

  private static String rows(List<String> fields, Stream<Map<String, Integer>> rows) {
    return rows.map(
            row -> fields.stream().map(f -> "" + row.getOrDefault(f, 7)).collect(joining(",")))
        .collect(joining("\n,", "[", "]"));
  }
}
