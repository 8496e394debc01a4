package dev.greyset.heapsim.formats.text;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.greyset.heapsim.LoadOptions;
import dev.greyset.heapsim.formats.LoadedGraph;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ChosenRootsTest {
  private static final String EDGES = "1 20\n20 300\n";
  private static final String GRAPH = "[1] [2] [] roots [2 1]";

  @TempDir Path directory;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "300\n20\n",
        "300\r\n\r\n 20 \r\n300",
        "# roots\n0x12C # first\n\"20\"\n",
        "300,20",
        "300; 20;\n",
        "300\t20\n20\n",
        "300,\n20,\n,\n",
        "@300 @20\n",
        "300.0\n20.0\n",
        "Root ids\n300 20\n",
        "My roots\n\nroot\n300\n20\n",
        "weight,Object ID,note\n1,300,a b\n1,20,\n",
        "root,note\n300,a\tb;c\n20,\"two\nlines\"\n",
        "size root\n8 300\n8 20\n",
        ",id,root\n0,1,300\n1,1,20\n",
        "note\troot\nfirst one\t300\n\t20\n",
      })
  void everySpellingGivesTheSameRoots(String text) throws IOException {
    for (Charset charset : List.of(UTF_8, UTF_16)) {
      LoadedGraph loaded = LoadedGraph.of(EDGES, rootsFile(text, charset));
      assertThat(loaded.graph()).isEqualTo(GRAPH);
      assertThat(loaded.warnings()).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '=',
      textBlock =
          """
          20/x         = line 2: the root 'x' is not an id
          2O/20        = line 1: the root '2O' is not an id
          300,1/20,1   = line 1: a table of 2 columns
          a,b/300,1    = line 2: a table of 2 columns
          root,a/n.a.,1/20,1 = line 2: the root 'n.a.' is not an id
          20/1,300     = line 2: '1,300' is ambiguous
          root         = no root ids
          7            = none of the ids given with --roots names an object
          """)
  void anAmbiguousFileIsRefused(String lines, String message) throws IOException {
    assertThat(LoadedGraph.refusal(EDGES, rootsFile(lines.replace('/', '\n'), UTF_8)))
        .startsWith(message);
  }

  @Test
  void whatIsLeftOutIsPointedOut() throws IOException {
    LoadedGraph loaded = LoadedGraph.of(EDGES, rootsFile("main\n300\n7\n20\n", UTF_8));
    assertThat(loaded.graph()).isEqualTo(GRAPH);
    assertThat(loaded.warnings())
        .satisfiesExactly(
            first -> assertThat(first).endsWith("line 1: 'main' was taken for a title"),
            second -> assertThat(second).contains("1 root"));
  }

  private LoadOptions rootsFile(String text, Charset charset) throws IOException {
    Path file = Files.writeString(directory.resolve("roots"), text, charset);
    return LoadOptions.defaults().withRootsFile(file);
  }
}
