package dev.greyset.heapsim.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.greyset.heapsim.formats.ReaderContract.Use;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.Timeout.ThreadMode;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Damages a valid file of each format in seeded ways, and holds the readers to their contract. */
@Timeout(value = 300, threadMode = ThreadMode.SEPARATE_THREAD)
class MutationTest {
  private static final String SEEDS = "dev.greyset.heapsim.formats.Seed#all";
  private static final int FEW_MUTANTS = 250;
  private static final int MUTANTS = Integer.getInteger("mutants", 1000);
  private static final Pattern NUMBER = Pattern.compile("\\d{1,18}");
  private static final List<String> WORDS =
      List.of(
          "0",
          "-1",
          "2147483648",
          "99999999999",
          "9223372036854775808",
          "1e99",
          "0x",
          "\"",
          ",",
          "\n",
          "\t",
          " ",
          "#",
          "[",
          "{",
          "]",
          "}",
          "null");

  private ReaderContract contract;

  @BeforeEach
  void prepare(@TempDir Path directory) throws IOException {
    contract = new ReaderContract(directory);
  }

  @ParameterizedTest
  @MethodSource(SEEDS)
  void theSeedIsValid(Seed seed) throws IOException {
    assertThat(Seed.resealed(seed.bytes())).isEqualTo(seed.bytes());
    for (Use use : seed.uses()) {
      for (byte[] bytes : List.of(seed.bytes(), Seed.gzip(seed.bytes()), Seed.zstd(seed.bytes()))) {
        assertThat(contract.check(bytes, use)).as("%s", use).isTrue();
      }
    }
  }

  @ParameterizedTest
  @MethodSource(SEEDS)
  void damagedContent(Seed seed) throws IOException {
    damageContent(seed, FEW_MUTANTS);
  }

  @ParameterizedTest
  @MethodSource(SEEDS)
  void damagedCompression(Seed seed) throws IOException {
    damageCompression(seed, FEW_MUTANTS);
  }

  @ParameterizedTest
  @MethodSource(SEEDS)
  @Tag("thorough")
  void bothAtLength(Seed seed) throws IOException {
    damageContent(seed, MUTANTS);
    damageCompression(seed, MUTANTS);
  }

  private void damageContent(Seed seed, int mutants) throws IOException {
    Random random = new Random(seed.name().hashCode());
    int accepted = 0;
    for (int i = 0; i < mutants; i++) {
      byte[] mutant = mutate(seed.bytes(), random);
      mutant = random.nextInt(4) == 0 ? mutant : Seed.resealed(mutant);
      mutant = i % 8 == 0 ? Seed.gzip(mutant) : i % 8 == 1 ? Seed.zstd(mutant) : mutant;
      accepted += check(mutant, seed, random) ? 1 : 0;
    }
    assertThat(accepted).as("mutants that reached the end of the reader").isBetween(1, mutants - 1);
  }

  private void damageCompression(Seed seed, int mutants) throws IOException {
    Random random = new Random(seed.name().hashCode());
    for (byte[] compressed : List.of(Seed.gzip(seed.bytes()), Seed.zstd(seed.bytes()))) {
      for (int i = 0; i < mutants / 8; i++) {
        check(mutate(compressed, random), seed, random);
      }
    }
  }

  private boolean check(byte[] mutant, Seed seed, Random random) {
    Use use = seed.uses().get(random.nextInt(seed.uses().size()));
    try {
      return contract.check(mutant, use);
    } catch (IOException | RuntimeException | AssertionError e) {
      throw new AssertionError(use + " of " + HexFormat.of().formatHex(mutant), e);
    }
  }

  private static byte[] mutate(byte[] original, Random random) {
    byte[] bytes = original;
    do {
      int at = random.nextInt(bytes.length);
      int span = Math.min(bytes.length - at, 1 << random.nextInt(5));
      int from = random.nextInt(bytes.length - span + 1);
      byte[] elsewhere = Arrays.copyOfRange(bytes, from, from + span);
      byte[] word = WORDS.get(random.nextInt(WORDS.size())).getBytes(UTF_8);
      bytes =
          switch (random.nextInt(12)) {
            case 0 -> splice(bytes, at, 1, (byte) (bytes[at] ^ (1 << random.nextInt(8))));
            case 1 -> splice(bytes, at, 1, (byte) (bytes[at] + random.nextInt(5) - 2));
            case 2 -> splice(bytes, at, span, extreme(span, random));
            case 3 -> splice(bytes, at, span, elsewhere);
            case 4 -> splice(bytes, at, 0, elsewhere);
            case 5 -> splice(bytes, at, span);
            case 6, 7 -> splice(bytes, at, random.nextInt(2), word);
            case 8, 9, 10 -> renumber(bytes, random);
            default -> Arrays.copyOf(bytes, at);
          };
    } while (bytes.length > 0 && random.nextInt(3) == 0);
    return bytes;
  }

  /** Changes a decimal number by a little, which keeps the syntax and tries the bounds. */
  private static byte[] renumber(byte[] bytes, Random random) {
    List<MatchResult> numbers = NUMBER.matcher(new String(bytes, ISO_8859_1)).results().toList();
    if (numbers.isEmpty()) {
      return bytes;
    }
    MatchResult old = numbers.get(random.nextInt(numbers.size()));
    String changed = String.valueOf(Long.parseLong(old.group()) + random.nextInt(-4, 32));
    return splice(bytes, old.start(), old.group().length(), changed.getBytes(UTF_8));
  }

  /** Zero, all ones, or the largest signed number. */
  private static byte[] extreme(int length, Random random) {
    byte[] bytes = new byte[length];
    int kind = random.nextInt(3);
    Arrays.fill(bytes, (byte) (kind == 0 ? 0 : -1));
    if (kind == 2) {
      bytes[random.nextBoolean() ? 0 : length - 1] = Byte.MAX_VALUE;
    }
    return bytes;
  }

  private static byte[] splice(byte[] bytes, int at, int removed, byte... inserted) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(bytes, 0, at);
    out.writeBytes(inserted);
    out.write(bytes, at + removed, bytes.length - at - removed);
    return out.toByteArray();
  }
}
