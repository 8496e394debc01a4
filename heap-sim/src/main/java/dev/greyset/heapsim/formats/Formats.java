package dev.greyset.heapsim.formats;

import dev.greyset.heapsim.formats.dacapo.DacapoFormat;
import dev.greyset.heapsim.formats.hprof.HprofFormat;
import dev.greyset.heapsim.formats.text.EdgeListFormat;
import dev.greyset.heapsim.formats.text.MatrixMarketFormat;
import dev.greyset.heapsim.formats.v8.V8Format;
import dev.greyset.heapsim.image.ImageFormat;
import java.util.List;

/** The file formats. The first that recognises a file reads it, so the laxest come last. */
final class Formats {
  static final List<HeapFormat> ALL =
      List.of(
          new ImageFormat(),
          new HprofFormat(),
          new DacapoFormat(),
          new V8Format(),
          new MatrixMarketFormat(),
          new EdgeListFormat());

  private Formats() {}
}
