package dev.greyset.bench.commands;

import static dev.greyset.bench.Invocation.comparisons;
import static dev.greyset.bench.Invocation.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.JsonNode;
import dev.greyset.bench.Invocation;
import dev.greyset.marker.Preset;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LikeTest {
  private static final Preset HOTSPOT = Preset.named("hotspot");

  @TempDir Path directory;

  private static List<String> parts(JsonNode json) {
    return List.of("preset", "deque", "overflow", "steal", "loop").stream()
        .map(key -> json.get(key).asText())
        .toList();
  }

  @Test
  void aPresetSetsThePartsThatNoOptionDoes() throws IOException {
    String line = "mark comb:objects=2K --warmup 0 --repeat 1 --verify --json --like hotspot";

    assertThat(parts(Invocation.of(line).exits(0).json()))
        .containsExactly("hotspot", HOTSPOT.deque(), HOTSPOT.overflow(), HOTSPOT.steal(), "plain");
    assertThat(parts(Invocation.of(line + " --deque dynamic --steal random").exits(0).json()))
        .containsExactly("hotspot", "dynamic", HOTSPOT.overflow(), "random", "plain");
  }

  @ParameterizedTest
  @ValueSource(strings = {"mark", "simulate", "compare", "least-memory"})
  void theTunedLoopAndUnknownNamesAreRefused(String command) {
    Invocation.of(command + " --like hotspot --loop tuned").isRefused("needs the plain loop");
    Invocation.of(command + " --like zgc").isRefused("hotspot-2021");
  }

  @Test
  void aPolicyKeepsItsOptionsAndPresetsAloneMakeADefaultStudy() {
    String line = "compare comb:objects=2K --threads 16 --dry-run --like hotspot";

    assertThat(
            Invocation.of(line + " --overflow private-stack:refill=never,rescan")
                .exits(0)
                .out()
                .lines()
                .skip(1))
        .extracting(row -> row.split(" +", -1)[1], row -> row.split(" +", -1)[2])
        .containsExactly(
            tuple("hotspot", "private-stack:refill=never"),
                tuple("dynamic", "private-stack:refill=never"),
            tuple("hotspot", "rescan"), tuple("dynamic", "rescan"));
    assertThat(Invocation.of(line).exits(0).out())
        .containsPattern("hotspot +fail +plain +256 +least")
        .containsPattern("dynamic +rescan +plain +16 +default")
        .doesNotContain("abp");
  }

  @Test
  @Tag("thorough")
  void presetsStandBesideKindsAtTheirOwnSizes() throws IOException {
    String options = " random:objects=5K --workers 4 --like hotspot";
    String line = "compare --simulate --repeat 1" + options + ",hotspot-2021 --deque dynamic --out";

    assertThat(Invocation.of(line, directory).exits(0).out())
        .contains("dynamic (control)", "hotspot-2021", "Peak memory")
        .doesNotContain("Cost of overflowing");
    assertThat(comparisons(directory))
        .extracting("preset", "deque", "stackBytes", "baseline")
        .containsExactly(
            tuple("", "dynamic", "", "dynamic"),
            tuple("hotspot", HOTSPOT.deque(), "", "dynamic"),
            tuple("hotspot-2021", HOTSPOT.deque(), "", "dynamic"));
    assertThat(rows(directory).get(1).runs().get(0).elapsed())
        .isEqualTo(Invocation.of("simulate --json" + options).json().get("steps").asLong());
    assertThat(Invocation.of(line, directory).exits(0).err()).contains("resuming: 3 of 3");
  }

  @ParameterizedTest
  @ValueSource(strings = {"hotspot", "go"})
  @Tag("thorough")
  void aPresetCompletesInItsLeastMemoryAndNoLess(String preset) throws IOException {
    String options = " random:objects=20K --workers 4 --json --like " + preset;
    JsonNode found = Invocation.of("least-memory" + options).exits(0).json().at("/results/0");
    String within =
        "simulate" + options + " --overflow " + found.get("overflow").asText() + " --stack-memory";

    assertThat(found.get("preset").asText()).isEqualTo(preset);
    Invocation.of(within, found.get("leastBytes")).exits(0);
    Invocation.of(within, found.get("tooLittleBytes")).exits(1);
  }
}
