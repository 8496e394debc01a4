package dev.greyset.heapsim.formats.text;

import static dev.greyset.heapsim.formats.LoadedGraph.refusal;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import dev.greyset.heapsim.LoadOptions;
import dev.greyset.heapsim.formats.LoadedGraph;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MatrixMarketTest {
  private static final String BANNER = "%%MatrixMarket matrix coordinate ";
  private static final String GENERAL = BANNER + "pattern general\n";
  private static final String BODY = "4 4 3\n2 1\n3 3\n3 2\n";
  private static final String GRAPH = "[] [0] [2 1] [] roots [1]";

  @ParameterizedTest
  @ValueSource(
      strings = {
        GENERAL + BODY,
        "\uFEFF\n" + GENERAL + "% 9 9 9\r\n\r\n 4  4\t3 \r\n2\t1\r\n%\r\n3 3\r\n3 2",
        "%MatrixMarket MATRIX Coordinate Pattern General \n" + BODY,
        BANNER + "real general\n4 4 3\n2 1 0\n3 3 -1.5e3\n3 2 0,5\n",
        BANNER + "complex general\n4 4 3\n2 1 0 1\n3 3 1 1\n3 2 1 0\n",
        "\"%%MatrixMarket\",matrix,coordinate,pattern,general\n4,4,3,,\n2,1,,,\n3,3,,,\n\"3\",2\n",
      })
  void everyRowIsAnObjectAndEveryEntryASlot(String text) throws IOException {
    LoadedGraph loaded = LoadedGraph.of(text);
    assertThat(loaded.graph()).isEqualTo(GRAPH);
    assertThat(loaded.warnings()).isEmpty();
    assertThat(LoadedGraph.of(text.getBytes(UTF_16), LoadOptions.defaults())).isEqualTo(loaded);
  }

  @ParameterizedTest
  @ValueSource(strings = {"symmetric", "skew-symmetric", "Hermitian"})
  void entriesOffTheDiagonalAreMirrored(String symmetry) throws IOException {
    LoadedGraph loaded = LoadedGraph.of(BANNER + "pattern " + symmetry + "\n" + BODY);
    assertThat(loaded.graph()).isEqualTo("[1] [0 2] [2 1] [] roots [1]");
    assertThat(loaded.warnings()).isEmpty();
  }

  @Test
  void bothTrianglesOfASymmetricMatrixArePointedOut() throws IOException {
    LoadedGraph loaded = LoadedGraph.of(BANNER + "pattern symmetric\n2 2 2\n2 1\n1 2\n");
    assertThat(loaded.graph()).isEqualTo("[1 1] [0 0] roots [1]");
    assertThat(loaded.warnings()).singleElement().asString().startsWith("line 4: a symmetric");
  }

  @Test
  void rootsAreRowNumbers() throws IOException {
    assertThat(LoadedGraph.of(GENERAL + "2 2 0\n", LoadOptions.defaults().withRootIds(2)).graph())
        .isEqualTo("[] [] roots [1]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '=',
      textBlock =
          """
          3 3 2/1 2                  = line 2: states 2 entries, but the file ends after 1
          3 3 1/1 2/2 3              = line 4: more than the 1 entries that line 2 states
          3 3 1/0 2                  = line 3: the row '0' is not between 1 and 3
          3 3 1/1 4                  = line 3: the column '4' is not between 1 and 3
          30 30 2/1 23 0.5/1 2       = line 4: '1 2' is not an entry of 3 numbers
          3 4 1/1 2                  = line 2: a 3 by 4 matrix is not square
          1 2/2 3                    = line 2: '1 2' is not a size line
          % 3 3 2/1 2 1/2 3 1        = line 3: '1 2 1' is not a size line for what follows, so the size line is missing (rows, columns, entries); line 2 may be it
          1 1 5/2 3 1                = line 2: '1 1 5' is not a size line
          1 1 0.5                    = line 2: '1 1 0.5' is not a size line
          % 3 3 2/2 2 7/3 1 1        = line 3: '2 2 7' is not a size line
          3 3 0                      = line 2: no entries
          % only a comment           = line 1: no size line follows
          999999999 999999999 1/1 2  = line 2: claims 999999999 rows for only 1 entries
          999999999 999999999 999999999/1 2 = line 2: states 999999999 entries
          3 3 99999999999/1 2        = line 2: '3 3 99999999999' is over the heap's limit
          """)
  void aBodyThatContradictsItsSizeLineIsRefused(String lines, String message) {
    assertThat(refusal(GENERAL + lines.replace('/', '\n'))).startsWith(message);
  }

  @Test
  void aBannerOfAnotherKindIsRefused() {
    assertThat(refusal("%%MatrixMarket matrix array real general\n1 1\n1\n")).contains("dense");
    assertThat(refusal(BANNER + "pattern\n" + BODY)).startsWith("line 1: expected");
    assertThat(refusal(BANNER + "pattern symetric\n" + BODY)).contains("'symetric' is none of");
  }

  @Test
  void anEntryThatPassesForTheSizeLineIsPointedOut() throws IOException {
    assertThat(LoadedGraph.of(BANNER + "real general\n% 3 3 2\n2 2 1\n1 2 1\n").warnings())
        .singleElement()
        .asString()
        .contains("line 2 may be it");
  }
}
