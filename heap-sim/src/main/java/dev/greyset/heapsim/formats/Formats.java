package dev.greyset.heapsim.formats;

import dev.greyset.heapsim.Heap;
import dev.greyset.heapsim.HeapFormatException;
import dev.greyset.heapsim.LoadOptions;
import dev.greyset.heapsim.TextOptions;
import dev.greyset.heapsim.formats.dacapo.DacapoFormat;
import dev.greyset.heapsim.formats.hprof.HprofFormat;
import dev.greyset.heapsim.formats.image.ImageFormat;
import dev.greyset.heapsim.formats.text.EdgeListFormat;
import dev.greyset.heapsim.formats.text.MatrixMarketFormat;
import dev.greyset.heapsim.formats.text.RootIds;
import dev.greyset.heapsim.formats.v8.V8Format;
import dev.greyset.heapsim.load.HeapFormat;
import dev.greyset.heapsim.load.HeapFormat.Option;
import dev.greyset.heapsim.load.Load;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** The file formats. The first that recognises a file reads it, so the laxest come last. */
public final class Formats {
  private static final List<HeapFormat> ALL =
      List.of(
          new ImageFormat(),
          new HprofFormat(),
          new DacapoFormat(),
          new V8Format(),
          new MatrixMarketFormat(),
          new EdgeListFormat());

  private Formats() {}

  /** Reads a file in the format that it has, and refuses options that do not apply to that. */
  public static Heap read(Load load) throws IOException {
    HeapFormat format = recognise(load);
    LoadOptions options = load.options();
    Optional<Path> rootsFile = options.rootsFile();
    if (options.weak() != LoadOptions.Weak.FOLLOW) {
      checkApplies(load, format, Option.WEAK, "--weak skip");
    }
    if (options.payload() != LoadOptions.Payload.KEEP) {
      checkApplies(load, format, Option.PAYLOAD, "--payload drop");
    }
    if (options.dump() != 1) {
      checkApplies(load, format, Option.DUMP, "--dump");
    }
    if (options.partial()) {
      checkApplies(load, format, Option.PARTIAL, "--partial");
    }
    if (options.rootIds().isPresent() || rootsFile.isPresent()) {
      checkApplies(load, format, Option.ROOTS, "--roots");
    }
    TextOptions text = options.text();
    if (text.skipLines() > 0) {
      checkApplies(load, format, Option.LAYOUT, "--skip-lines");
    }
    if (text.header() != TextOptions.Header.AUTO) {
      checkApplies(load, format, Option.LAYOUT, "--header");
    }
    if (!text.columns().isEmpty()) {
      checkApplies(load, format, Option.LAYOUT, "--columns");
    }
    if (text.direction() != TextOptions.Direction.AUTO) {
      checkApplies(load, format, Option.DIRECTION, "--direction");
    }
    return load.readAs(
        format,
        rootsFile.isPresent()
            ? RootIds.read(rootsFile.get(), options.warnings())
            : options.rootIds().orElse(null));
  }

  private static HeapFormat recognise(Load load) throws HeapFormatException {
    byte[] head = load.head();
    Optional<String> foreign = Foreign.advice(head, load.file());
    if (foreign.isPresent()) {
      throw load.refuse(foreign.get());
    }
    Optional<HeapFormat> known =
        ALL.stream().filter(format -> head.length > 0 && format.recognises(head)).findFirst();
    if (known.isEmpty() || !known.get().options().contains(Option.PARTIAL)) {
      load.checkHeadIsWhole();
    }
    if (known.isPresent()) {
      return known.get();
    } else if (head.length == 0) {
      throw load.refuse("the file is empty");
    }
    String names = ALL.stream().map(HeapFormat::name).collect(Collectors.joining(", "));
    throw load.refuse("not a heap file of a known format (" + names + ")");
  }

  private static void checkApplies(Load load, HeapFormat format, Option option, String flag)
      throws HeapFormatException {
    if (!format.options().contains(option)) {
      throw load.refuse(flag + " does not apply to the " + format.name() + " format");
    }
  }
}
