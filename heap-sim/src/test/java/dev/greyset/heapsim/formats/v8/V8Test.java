package dev.greyset.heapsim.formats.v8;

import static dev.greyset.heapsim.formats.LoadedGraph.refusal;
import static dev.greyset.heapsim.formats.v8.V8Snapshots.EDGE_FIELDS;
import static dev.greyset.heapsim.formats.v8.V8Snapshots.NODE_FIELDS;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import dev.greyset.heapsim.LoadOptions;
import dev.greyset.heapsim.LoadOptions.Payload;
import dev.greyset.heapsim.LoadOptions.Weak;
import dev.greyset.heapsim.formats.LoadedGraph;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class V8Test {
  private static final LoadOptions DEFAULTS = LoadOptions.defaults();
  private static final String USUAL = V8Snapshots.usual();
  private static final LoadedGraph EXPECTED =
      new LoadedGraph("[1 2] [0] [3] [] roots [0]", List.of(16L, 104L, 24L, 16L), List.of());

  @ParameterizedTest
  @ValueSource(
      strings = {
        "snapshot nodes edges strings",
        "strings edges nodes snapshot",
        "nodes snapshot edges",
        "edges snapshot strings nodes"
      })
  void theLayoutComesFromTheMetaWhereverThatStands(String keys) throws IOException {
    for (List<String> nodeFields :
        List.of(
            NODE_FIELDS.subList(0, 5),
            NODE_FIELDS.subList(0, 6),
            NODE_FIELDS,
            List.of("edge_count", "other", "self_size", "id"))) {
      for (List<String> edgeFields : List.of(EDGE_FIELDS, List.of("to_node", "type"))) {
        String json = V8Snapshots.write(nodeFields, edgeFields, keys);
        assertThat(LoadedGraph.of(json)).isEqualTo(EXPECTED);
        assertThat(LoadedGraph.of(json, DEFAULTS.withWeak(Weak.SKIP).withRootIds(3, 9, 3)).graph())
            .isEqualTo("[1 -] [0] [3] [] roots [2 1]");
      }
    }
  }

  @Test
  void aByteOrderMarkOrUtf16ChangesNothing() throws IOException {
    assertThat(LoadedGraph.of("\uFEFF\r\n" + USUAL + "\r\n")).isEqualTo(EXPECTED);
    assertThat(LoadedGraph.of(USUAL.getBytes(UTF_16), DEFAULTS)).isEqualTo(EXPECTED);
  }

  @Test
  void stringsMayHaveAnyLength() throws IOException {
    assertThat(LoadedGraph.of(USUAL.replace("ud800", "t" + "x".repeat(1 << 20))))
        .isEqualTo(EXPECTED);
  }

  @Test
  void aHeapOverTheLimitLoadsWithoutItsPayload() throws IOException {
    String json = USUAL.replace(",100,", ",40000000000,");
    assertThat(refusal(json)).contains("32 GiB", "--payload drop");
    assertThat(LoadedGraph.of(json, DEFAULTS.withPayload(Payload.DROP)).sizes()).containsOnly(16L);
  }

  @Test
  void whatNamesNoNodeIsDroppedWithOneWarning() throws IOException {
    LoadedGraph loaded = LoadedGraph.of(USUAL.replace(",21]", ",28]"), DEFAULTS.withRootIds(2, 5));
    assertThat(loaded.graph()).isEqualTo("[1 2] [0] [-] [] roots [3]");
    assertThat(loaded.warnings()).singleElement().asString().contains("1 reference and 1 root");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          count":4,   | count":4000000000, | the snapshot states 4000000000 nodes, but holds 4
          count":4}   | count":3}          | the snapshot states 3 edges, but holds 4
          ,100,1,     | ,100,2000000000,   | node 1 claims 2000000000 edges, but only 2 are left
          ,100,1,     | ,100,0,            | the last 1 of the edges belong to no node
          ,100,       | ,-100,             | node 1 has a negative edge_count or self_size
          ,100,       | ,                  | "nodes" holds 27 numbers, which is no multiple
          ,100,       | ,1.5,              | line 3: JSON, but not a V8 heap snapshot: "nodes" holds
          ,100,       | ,,                 | line 3: malformed JSON
          ,21]        | ,20]               | edge 3 points into the middle of a node
          "self_size" | "size"             | snapshot.meta gives the nodes no "self_size" field
          "strings"   | "nodes"            | line 10: a second "nodes" key
          ]]}]}       | ]]}]}{}            | line 10: more follows the first JSON object
          """)
  void aDamagedSnapshotIsRefused(String original, String damaged, String message) {
    assertThat(refusal(USUAL.replace(original, damaged))).startsWith(message);
  }

  @Test
  void everyTruncationIsRefused() {
    for (int length = 1; length < USUAL.length(); length++) {
      assertThat(refusal(USUAL.substring(0, length))).matches("line \\d+: the JSON is cut short");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{}",
        "{\"name\":\"package\"}",
        "{\"nodes\":[{\"id\":1}],\"links\":[]}",
        "{\"nodes\":[1,2],\"edges\":[1,2]}",
        "{\"snapshot\":true}"
      })
  void otherJsonIsCalledThat(String json) {
    assertThat(refusal(json)).contains("JSON, but not a V8 heap snapshot");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"18446744073709551615", "-1.5e999", "null", "NaN", "\"a\tb\\x\"", "[1,{\"a\":2}]"})
  void aFieldThatIsNotUsedMayHoldAnything(String value) throws IOException {
    String meta =
        "\"snapshot\":{\"meta\":{\"node_fields\":[\"id\",\"self_size\",\"edge_count\",?,?],"
            + "\"edge_fields\":[\"type\",\"name_or_index\",\"to_node\"],\"edge_types\":?}}";
    String arrays = "\"nodes\":[?,77,1,?,?,?,16,0,?,?],\"edges\":[?,?,5],\"strings\":[?]";
    for (String json : List.of("{" + meta + "," + arrays + "}", "{" + arrays + "," + meta + "}")) {
      assertThat(LoadedGraph.of(json.replace("?", value)))
          .isEqualTo(new LoadedGraph("[1] [] roots [0]", List.of(80L, 16L), List.of()));
      String badSize = json.replace("77", "?").replace("?", value);
      assertThat(refusal(badSize)).contains("something other than a whole number");
      assertThat(LoadedGraph.of(badSize, DEFAULTS.withPayload(Payload.DROP)).graph())
          .isEqualTo("[1] [] roots [0]");
    }
  }
}
