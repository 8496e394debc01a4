package dev.greyset.heapsim.formats.text;

import static dev.greyset.heapsim.formats.LoadedGraph.refusal;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.greyset.heapsim.LoadOptions;
import dev.greyset.heapsim.formats.LoadedGraph;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class EdgeListTest {
  private static final String GRAPH = "[] [2 0] [1] roots [1]";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "7 30\n30 7\n7 0\n",
        "7 30\r\n30 7\r\n7 0",
        "7 30\r30 7\r7 0\r",
        "7\t30\n30 7\n7\t\t0\n",
        "  7    30 \n\t30\t7\n\n \n  7     0\n",
        "\t7\t30\n\t30\t7\n\t7\t0\n",
        "7,30\n30, 7\n7 ,0,\n,,\n",
        "7;30;0,5\n30;7;1,5\n7;0;2\n",
        "7|30\n30|7\n7|0\n",
        "7 30 0,5\n30 7 1\n7 0 NaN\n",
        "7,30,1\n30,7,\n7,0,#DIV/0!\n",
        "7 30 {'weight': 2, 'a': 1}\n30 7 {}\n7 0 {}\n",
        "\"7\",\"30\",\"a,\"\"b\"\"; c\"\n\"30\",\"7\",\"\"\n'7','0',x\n",
        "7,30,\"two\n\n# \"\"lines\"\"\"\n30,7,5\" disk\n7,0,\n",
        "7,30,\033[31ma label in red\033[0m\n30,7,a\n7,0,b\n",
        "# a\n% b\n// c\n7 30 # 1 2\n\"# d, e\"\n30 7\n7 0\n",
        "source,target\n7,30 # first\n30,7\n\uFEFFsource,target\n7,0\n",
        "Top 10 edges of the graph\n\n7 30\n30 7\n7 0\n",
        "Edges from A to B\n7 30\n30 7\n7 0\n",
        "Report 2024,\n,\nFrom Node,To Node\n7,30\n30,7\n7,0\n",
        "sep=;\nsrc;dst\n7;30\n30;7\n7;0\n",
        "dst src\n30 7 1\n7 30 1\n0 7 0.5\n",
        "src dst\n7 30 1\n30 7 1\n7 0 1\n",
        "Target Source\n30 7\n7 30\n0 7\n",
        "# ToNodeId\tFromNodeId\n30\t7\n7\t30\n0\t7\n",
        "weight;node2;node1\n1,5;30;7\n2;7;30\n3;0;7\n",
        ",source,target\n0,7,30\n1,30,7\n2,7,0\n",
        "\tsource\ttarget\n0\t7\t30\n1\t30\t7\n2\t7\t0\n",
        "label,id,source_id,target_id\na b,1,7,30\nc,2,30,7\n,3,7,0\n",
        "source target weight\n7 30 1\n30 7\n7 0 2\n",
        "0x7 0X1E\n30 007\n7 0x0\n",
        "7.0,30.0\n3.000000000000000000e+01,7.00\n7,0.0\n",
        "7 1e+05\n100000 7\n7 0\n",
        "9223372036854775808 18446744073709551615\n0xffffffffffffffff 0x8000000000000000\r"
            + "9223372036854775808 1",
        "7f3a1c40 ff3a1c00\nFF3A1C00 7f3a1c40\n7f3a1c40 70000000\n",
      })
  void everySpellingGivesTheSameGraph(String text) throws IOException {
    LoadedGraph loaded = LoadedGraph.of(text);
    assertThat(loaded.graph()).isEqualTo(GRAPH);
    assertThat(loaded.warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void everyEncodingGivesTheSameGraph(String encoding) throws IOException {
    for (String mark : List.of("", "\uFEFF")) {
      byte[] bytes = (mark + "7\t30\r\n# é\r\n30\t7\r\n7\t0").getBytes(Charset.forName(encoding));
      assertThat(LoadedGraph.of(bytes, LoadOptions.defaults()).graph()).isEqualTo(GRAPH);
    }
  }

  @Test
  void aLegacyCodePageHarmsOnlyLabels() throws IOException {
    byte[] bytes = "# Zürich\n7,30,é\n30,7,ë\n7,0,ß\n".getBytes(ISO_8859_1);
    assertThat(LoadedGraph.of(bytes, LoadOptions.defaults()).graph()).isEqualTo(GRAPH);
  }

  @Test
  void repeatsAndSelfLoopsAreSlotsAndSetTheSize() throws IOException {
    LoadedGraph loaded = LoadedGraph.of("5 5\n5 2\n5 2\n");
    assertThat(loaded.graph()).isEqualTo("[] [1 0 0] roots [1]");
    assertThat(loaded.sizes()).containsExactly(16L, 24L);
  }

  @Test
  void linesAreCountedAcrossBuffers() {
    assertThat(refusal("1 2\r\n".repeat(40_000) + "1 x\r\n")).startsWith("line 40001: the target");
  }

  static Stream<Arguments> ambiguous() {
    return Stream.of(
        arguments("-1 2\n2 3\n", "line 1: the source '-1' is not an id: it is negative"),
        arguments("1,-2,a\n2,3\n", "line 1: the target '-2' is not an id: it is negative"),
        arguments("-1 -2\n", "line 1: the source '-1' is not an id: it is negative"),
        arguments("1 2x\n2 3\n", "line 1: the target '2x' is not an id"),
        arguments("4 2 3\n1 1 5\n2 2 5\n4 2 5\n", "line 1: '4 2 3' looks like the size line"),
        arguments("1 2\n3\n", "line 2: '3' is not an edge"),
        arguments("1,2,5\n3,,5\n", "line 2: the target is empty"),
        arguments("1\t2\t5\n3\t\t5\n", "line 2: the target is empty"),
        arguments("1 2\n3 -1\n", "line 2: the target '-1' is not an id"),
        arguments("1 2\n3 4.5\n", "line 2: the target '4.5' is not a whole number"),
        arguments("1 2\n1f 3\n", "line 2: the source '1f' is not a decimal id"),
        arguments("1 2\n18446744073709551616 1\n", "does not fit in 64 bits"),
        arguments("1,2\n1.40737E+14,3\n", "line 2: the source '1.40737E+14' may have been rounded"),
        arguments("1;2\n1.000;3\n", "line 2: the source '1.000' is ambiguous"),
        arguments("1,234 5,678\n", "line 1: "),
        arguments("1 234\t5\n", "line 1: '1 234 5' is ambiguous"),
        arguments("1,2\n1,234,5\n", "line 2: 3 numbers, but line 1 has 2"),
        arguments("from to\n1 5 6\n2 6 7\n", "line 1: 2 names over 3 columns"),
        arguments("\"V1\"\t\"V2\"\n\"1\"\t5\t6\n", "line 1: 2 names over 3 columns"),
        arguments("from,to\n1,2\n1,234,5\n", "line 3: more numbers than the header has names"),
        arguments("1,2\n#N/A,3\n", "line 2: the source '#N/A' is not an id"),
        arguments("1,2,\"a\n3,4,b\"\n", "line 1: a quote is not closed before the next row"),
        arguments("1,2,\"a\nb\"\n3\n", "line 3: '3' is not an edge"),
        arguments("1 2\n".repeat(9) + "3\0 4", "line 10: a zero byte"),
        arguments("1 x\n1 2\n", "line 1: '1 x' is not two ids"),
        arguments("about 1,2\n3,4\n", "line 1: 'about 1,2' is not two ids"),
        arguments("3\n1 2\n", "line 1: '3' is not two ids"),
        arguments("1,2\nTotal,2\n", "line 2: the source 'Total' is not an id"),
        arguments("from,to\na,b\n1,2\n", "line 2: the source 'a' is not a"),
        arguments("from,to\n", "line 1: a header, but no edge follows it"),
        arguments("weight,a,b\n1,2,3\n", "line 1: cannot tell which columns"),
        arguments(",a,b\n0,2,3\n", "line 1: cannot tell which columns"),
        arguments("from,src,to\n1,2,3\n", "line 1: several columns could hold the edges"),
        arguments("1 2 3\n2 3\n3 1\n", "line 1: 3 numbers, but line 2 has 2"),
        arguments("3 3 2\n1 2 0.5\n2 3 0.5\n", "line 1: '3 3 2' looks like the size line"),
        arguments("1 2\n".repeat(20_000) + "\0\0\0", "line 20001: a zero byte"),
        arguments("1 2\n" + "1".repeat(2 << 20), "line 2: longer than 1048576 characters"),
        arguments("# nothing\n\n", "no edges"),
        arguments("alice bob\nbob carol\n", "line 1: 'alice bob' starts no heap file"),
        arguments("It was a dark night.\nIn 1830, 2 men left.\n", "starts no heap file"),
        arguments("[[1,2],[2,3]]", "starts no heap file"),
        arguments("GIF89a\1\0\1\0", "not a heap file of a known format"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource
  void ambiguous(String text, String message) {
    assertThat(refusal(text)).contains(message);
  }

  static Stream<Arguments> doubtful() {
    return Stream.of(
        arguments("a b\n7 30\n30 7\n7 0\n", "line 1: 'a b' was taken for a header"),
        arguments("# id from to\n1 7 30\n2 30 7\n3 7 0\n", "line 1: going by this comment"),
        arguments("a b\n7 30 1\n30 7 1\n7 0 1\n", "line 1: 'a b' was taken for a header"),
        arguments("# Nodes: 3 Edges: 4\n7 30\n30 7\n7 0\n", "line 1: states 4 edges"),
        arguments("7 30 1 9\n30 7 1 9\n7 0 1 9\n", "line 1: 4 numbers"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource
  void doubtful(String text, String warning) throws IOException {
    LoadedGraph loaded = LoadedGraph.of(text);
    assertThat(loaded.graph()).isEqualTo(GRAPH);
    assertThat(loaded.warnings()).singleElement().asString().startsWith(warning);
  }

  @Test
  void aFirstLineThatMayHoldTheCountsIsPointedOut() throws IOException {
    assertThat(LoadedGraph.of("3 2\n0 1\n1 2\n").warnings())
        .singleElement()
        .asString()
        .startsWith("line 1: '3 2' was read as an edge");
  }
}
