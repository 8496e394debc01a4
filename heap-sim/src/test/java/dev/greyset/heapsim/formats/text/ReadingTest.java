package dev.greyset.heapsim.formats.text;

import static org.assertj.core.api.Assertions.assertThat;

import dev.greyset.heapsim.LoadOptions;
import dev.greyset.heapsim.TextOptions;
import dev.greyset.heapsim.TextOptions.Direction;
import dev.greyset.heapsim.TextOptions.Header;
import dev.greyset.heapsim.formats.LoadedGraph;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** No text passes silently for another graph. In these tables a slash ends a line. */
class ReadingTest {
  private static final String MATRIX = "%%MatrixMarket matrix coordinate real ";

  @ParameterizedTest
  @CsvSource(
      delimiter = '=',
      quoteCharacter = '`',
      value = {
        "5 6/6 7 = = an edge list: no header; edges from line 1; source in column 1, target in column 2; no column ignored; directed; root 5, the first edge's source",
        "Title/w,to,from,x/1,6,0x1f,a = = header on line 2; edges from line 3; source in column 3, target in column 2; columns 1, 4 ignored; directed; root 0x1f,",
        "a b/5 6/6 7 x = = header on line 1; edges from line 2; source in column 1, target in column 2; column 3 ignored",
        "7f3a1c40 7f3a1c80 = = hexadecimal ids; directed; root 0x7f3a1c40,",
        "% bip/1 1/3 1 = = target N is object N + 3; undirected, by line 1, so each edge also leads back",
        "% sym/1 2 = --direction directed = directed, by --direction",
        MATRIX
            + "symmetric/2 2 1/2 1 .5 = = Matrix Market: size on line 2; source in column 1, target in column 2; values ignored; undirected, by line 1; root 2,"
      })
  void oneLineSaysHowAFileWasRead(String lines, String flags, String reading) throws IOException {
    List<String> notes = new ArrayList<>();
    LoadedGraph.of(text(lines), options(flags).withNotes(notes::add));
    assertThat(notes).singleElement().asString().contains(reading);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '=',
      value = {
        "% sym unweighted/% 2 3 3/1 2/3 2 = = [1] [0 2] [1] roots [0]",
        "% sym positive/1 2 7 99/2 2 7 99 = = [1] [0 1] roots [0]",
        "% asym unweighted/% 2 3 3/1 2/3 2 = = [1] [] [1] roots [0]",
        "% bip unweighted/% 3 2 2/1 1/1 2/2 1 = = [2 3] [2] [0 1] [0] roots [0]",
        "% bip/0 0/1 0 = --direction directed = [2] [2] [] roots [0]",
        "# Undirected graph: a.txt/# Nodes: 3 Edges: 2/1 2/3 2 = = [1] [0 2] [1] roots [0]",
        "# Undirected graph/# Nodes: 2 Edges: 2/1 2/2 1/2 2 = = [1] [0 1] roots [0]",
        "# it is undirected, each edge is saved twice/1 2/2 1 = = [1] [0] roots [0]",
        "# Directed graph (each unordered pair of nodes is saved once)/1 2 = = [1] [] roots [0]",
        "Source,Target,Type/1,2,Undirected = = [1] [0] roots [0]",
        "% sym/junk/1 2 = --skip-lines 2 = [1] [0] roots [0]",
        "0 1/1 2/2 3 = = [1] [2] [3] [] roots [0]",
        "0 1 5/1 2 3/2 3 9/3 0 4 = = [1] [2] [3] [0] roots [0]",
        "1 2//2 3//3 1 = = [1] [2] [0] roots [0]",
        "0,1/5,6 = --header no = [1] [] [3] [] roots [0]",
        "1 2/3 2 = --direction undirected = [1] [0 2] [1] roots [0]",
        "from,to/1,2 = --columns 2,1 = [] [0] roots [1]",
        "from,to/1,2/from,to/1,2 = --columns 1,2 = [1 1] [] roots [0]",
        "k,a,b/x,1,2 = --columns B,a = [] [0] roots [1]",
        "# k a b/9 1 2 = --columns a,b = [1] [] roots [0]",
        "e 1 2/e 2 1 = --columns 2,3 = [1] [0] roots [0]",
        ",0,1/0,5,6/1,6,5 = --columns 2,3 = [1] [0] roots [0]",
        "0,1/5,6/0,1 = --header yes --columns 1,2 = [1] [] [3] [] roots [2]",
        "from to/1 5 6/2 6 5 = --columns 2,3 = [1] [0] roots [0]",
        "1 2 3/2 1 = --columns 1,2 = [1] [0] roots [0]",
        MATRIX + "symmetric/2 2 1/2 1 1 = --direction directed = [] [0] roots [1]",
        MATRIX + "general/2 2 1/2 1 1 = --direction undirected = [1] [0] roots [1]"
      })
  void declarationsAndOptionsAreHonoured(String lines, String flags, String graph)
      throws IOException {
    LoadedGraph loaded = LoadedGraph.of(text(lines), options(flags));
    assertThat(loaded.graph()).isEqualTo(graph);
    assertThat(loaded.warnings()).isEmpty();
  }

  /** The advice is taken from the message itself. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '=',
      value = {
        "0,1/5,6/6,7/7,8 = [1] [2] [3] [] roots [0]",
        "0\t1\t2/5\t6\t9 = [1] [] roots [0]",
        "0 1/5 6 = [1] [] roots [0]",
        "0,0/1,1/2,2//1,2/1,0 = [] [2 0] [] roots [1]",
        "0 0/1 1/2 2/1 2/1 0 = [] [2 0] [] roots [1]",
        "# nodes/1 50/2 70/# edges/2 1 = [] [0] roots [1]",
        "3 2/0 1/1 2 = [1] [2] [] roots [0]",
        "2 3/1 2/2 3 = [1] [2] [] roots [0]",
        "3 2/1 2/2 1/2 3/3 2 = [1] [0 2] [1] roots [0]",
        "3 9/1 2/2 3/3 3/1 1 = [1 0] [2] [2] roots [0]"
      })
  void aWarningsFirstAdviceGivesTheOtherReading(String lines, String graph) throws IOException {
    List<String> warnings = LoadedGraph.of(text(lines)).warnings();
    assertThat(warnings).hasSize(1);
    assertThat(followed(lines, warnings.get(0))).isEqualTo(graph);
    assertThat(LoadedGraph.of(text(lines), options("--header no")).warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '=',
      value = {"0,ann/1,bob//1,0", "2/1/1 0", "Graph 1/1 0", "2/from to/1 0"})
  void aRefusalsAdviceGivesTheGraph(String lines) throws IOException {
    assertThat(followed(lines, LoadedGraph.refusal(text(lines)))).isEqualTo("[] [0] roots [1]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '=',
      value = {
        "0.0e+00 1.0e+00 0.0e+00/0.0e+00 0.0e+00 1.0e+00/1.0e+00 0.0e+00 0.0e+00 = adjacency matrix",
        "0,7,2/7,0,3/2,3,0 = adjacency matrix",
        "1 0 1/0 1 1/1 1 0/0 0 1 = adjacency matrix",
        "5.0 6.0 7.0 8.0/6.0 7.0 8.0 5.0 = 4 numbers",
        "4 6 0/2 3 4/1 3 4/1 2 4/1 2 3 = METIS",
        "4 4/2 4/1 3/2 4/1 3 = METIS",
        "0,5,6/1,6,7/2,7,8/3,8,5 = column 1 numbers the lines",
        "9 9 20/1 2 1/2 3 1 = lost its banner",
        "# time a b/99 1 2 = if this comment names the columns",
        "% sym/% 3 3 3/1 2/3 2 = line 2: states 3 edges, but the file holds 2",
        "# Nodes: 3 Edges: 1/1 2/3 2 = states 1 edges",
        "# Nodes: 1,000/1 2 = states 1000 nodes, but the edges mention 2",
        "# 2 vertices, 5 edges/1 2 = states 5 edges",
        "# roads, undirected/1 2 = --direction decides",
        "Source,Target,Type/1,2,Undirected/2,3,Directed = --direction decides",
        "# root: 2/1 2 = only --roots sets them"
      })
  void anotherPlausibleReadingIsPointedOut(String lines, String warning) throws IOException {
    assertThat(LoadedGraph.of(text(lines)).warnings())
        .anySatisfy(each -> assertThat(each).contains(warning));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '=',
      value = {
        "*Vertices 3/*Edges/1 2/3 2 = = the Pajek format",
        "% a/*vertices 2/1 \"a\"/2 \"b\"/*arcs/1 2 = = the Pajek format",
        "c roads/p sp 2 1/a 1 2 7 = --columns 2,3 = the DIMACS format",
        "p tw 3 2/1 2/2 3 = = the DIMACS format",
        "digraph G {/1 -> 2;/} = = the DOT format",
        "strict graph \"a b\"/{/1 -- 2/} = = the DOT format",
        "Creator \"x\"/graph/[/  node [/ id 1 ] ] = = the GML format",
        "1A matrix  KEY/  3  1  1  1/RUA           2   2   2   0/(16I5)/1 2 3 = = Harwell-Boeing",
        "<graphml>/<graph> = = the GraphML format",
        ",0,1/0,5,6 = = give --columns",
        "\"\";\"0\";\"1\"/\"0\";5;6 = = give --columns",
        "a,b/1,2 = --columns a,c = no header names both 'a' and 'c'",
        "1,2 = --columns 1,3 = has no ids in columns 1 and 3",
        "from,to/1,2 = --header no = line 1: ",
        "1,2 = --header yes = a header, but no edge follows it",
        "1,2 = --skip-lines 5 = no edges after line 5",
        MATRIX + "general/1 1 1/1 1 1 = --header no = --header does not apply",
        "{} = --direction directed = --direction does not apply"
      })
  void aRefusalNamesItsCause(String lines, String flags, String message) {
    assertThat(LoadedGraph.refusal(text(lines), options(flags)))
        .contains(message)
        .doesNotContain("#");
  }

  private static String followed(String lines, String message) throws IOException {
    Matcher advice = Pattern.compile("--[a-z-]+ \\w+").matcher(message);
    assertThat(advice.find()).as(message).isTrue();
    LoadedGraph loaded = LoadedGraph.of(text(lines), options(advice.group()));
    assertThat(loaded.warnings()).isEmpty();
    return loaded.graph();
  }

  private static String text(String lines) {
    return lines.replace('/', '\n');
  }

  private static LoadOptions options(String flags) {
    String columns = value(flags, "--columns", "");
    return LoadOptions.defaults()
        .withText(
            new TextOptions(
                Integer.parseInt(value(flags, "--skip-lines", "0")),
                Header.valueOf(value(flags, "--header", "auto").toUpperCase(Locale.ROOT)),
                columns.isEmpty() ? List.of() : List.of(columns.split(",", -1)),
                Direction.valueOf(value(flags, "--direction", "auto").toUpperCase(Locale.ROOT))));
  }

  private static String value(String flags, String flag, String otherwise) {
    Matcher value = Pattern.compile(flag + " (\\S+)").matcher(String.valueOf(flags));
    return value.find() ? value.group(1) : otherwise;
  }
}
