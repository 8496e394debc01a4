package dev.greyset.heapsim.formats;

import dev.greyset.heapsim.formats.ReaderContract.Use;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * The Jazzer target of the {@code fuzz} profile. An input is a file followed by one byte, which
 * picks its {@link Use}.
 */
public final class ReaderFuzzer {
  private static final Use[] USES = Use.values();
  private static ReaderContract contract;

  private ReaderFuzzer() {}

  /** Puts the seeds into {@code corpus}, under the working directory. */
  public static void fuzzerInitialize() throws IOException {
    contract = new ReaderContract(Files.createDirectories(Path.of("scratch")));
    Path corpus = Files.createDirectories(Path.of("corpus"));
    for (Seed seed : Seed.all()) {
      for (Use use : seed.uses()) {
        save(corpus.resolve(seed + "-" + use), seed.bytes(), use);
      }
      save(corpus.resolve(seed + ".gz"), Seed.gzip(seed.bytes()), seed.uses().get(0));
      save(corpus.resolve(seed + ".zst"), Seed.zstd(seed.bytes()), seed.uses().get(0));
    }
  }

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    if (input.length > 0) {
      Use use = USES[Byte.toUnsignedInt(input[input.length - 1]) % USES.length];
      contract.check(Seed.resealed(Arrays.copyOf(input, input.length - 1)), use);
    }
  }

  private static void save(Path file, byte[] bytes, Use use) throws IOException {
    byte[] input = Arrays.copyOf(bytes, bytes.length + 1);
    input[bytes.length] = (byte) Arrays.asList(USES).indexOf(use);
    Files.write(file, input);
  }
}
