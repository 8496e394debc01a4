package dev.greyset.heapsim.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.greyset.heapsim.LoadOptions;
import dev.greyset.heapsim.input.Gzip;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ForeignTest {
  private static String refusal(byte[] content) {
    return LoadedGraph.refusal(content, LoadOptions.defaults());
  }

  @ParameterizedTest
  @CsvSource({
    "fd377a585a000004, xz -dc",
    "425a6839314159265359, bzip2 -dc",
    "377abcaf271c0004, 7z x",
    "526172211a070100, unrar x",
    "04224d186440, lz4 -dc",
    "464c520000020001, Flight Recorder",
    "7f454c460201010000000000000000000400, jhsdb jmap"
  })
  void aFileIsNamedByItsFirstBytes(String hex, String advice) {
    assertThat(refusal(HexFormat.of().parseHex(hex))).contains(advice);
  }

  @Test
  void aZipArchiveIsNamedWithACommandThatCanBePasted() throws IOException {
    ByteArrayOutputStream zip = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(zip)) {
      out.putNextEntry(new ZipEntry("app.hprof"));
    }
    assertThat(refusal(zip.toByteArray())).startsWith("the file is a zip archive");
    assertThat(Foreign.advice(zip.toByteArray(), Path.of("Al's $dump.zip")))
        .hasValue("the file is a zip archive; unpack it first: unzip 'Al'\\''s $dump.zip'");
  }

  /** The member is long enough for the whole to pass for text. */
  @ParameterizedTest
  @ValueSource(strings = {"ustar\0" + "00", "ustar  \0"})
  void aTarArchiveIsNamedCompressedOrNot(String magic) throws IOException {
    String header = "edges" + "\0".repeat(252) + magic + "\0".repeat(247);
    byte[] tar = (header + "1 2\n".repeat(10_000)).getBytes(ISO_8859_1);

    assertThat(refusal(tar)).contains("a tar archive", "tar -xf");
    assertThat(refusal(Gzip.gzip(tar))).contains("a tar archive", "tar -xf");
  }

  @Test
  void openJ9sDumpsAreNamed() throws IOException {
    byte[] phd = "\0\22portable heap dump\0\0\0\6".getBytes(ISO_8859_1);
    String classic = "// Version: JRE 17 Linux amd64-64\n0xE0000AF0 [16] OBJ java/lang/String\n";

    assertThat(refusal(phd)).contains("OpenJ9 portable heap dump (PHD)", "HotSpot");
    assertThat(LoadedGraph.refusal(classic)).contains("OpenJ9 classic heap dump");
    assertThat(LoadedGraph.of("// Version: 2\n1 2\n").graph()).isEqualTo("[1] [] roots [0]");
  }
}
