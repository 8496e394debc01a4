package dev.greyset.bench.commands;

import dev.greyset.bench.cli.Lists;
import dev.greyset.bench.cli.Names;
import dev.greyset.bench.results.Contender;
import dev.greyset.marker.Loop;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Who takes part in {@code compare} or {@code least-memory}, as a picocli mixin. */
final class Lineup {
  /** In a list of policies: each contender's own. */
  static final String DEFAULT = "default";

  @Option(
      names = "--deque",
      paramLabel = "KIND[,KIND...]",
      hideParamSyntax = true,
      completionCandidates = Names.Kinds.class,
      description = "Deque kinds, each with any options (default: ${COMPLETION-CANDIDATES}).")
  private List<String> deques = new ArrayList<>();

  @Option(
      names = "--like",
      split = ",",
      paramLabel = "PRESET",
      completionCandidates = Names.Presets.class,
      description = "Production collectors' parts, beside any kinds: ${COMPLETION-CANDIDATES}.")
  private List<String> presets = new ArrayList<>();

  @Option(
      names = "--steal",
      split = ",",
      paramLabel = "POLICY",
      completionCandidates = Names.StealPolicies.class,
      description = "From ${COMPLETION-CANDIDATES}, or default: the first, or a preset's own.")
  private List<String> steals = new ArrayList<>();

  /** Whether the kinds were left to the command. */
  boolean isOpen() {
    return deques.isEmpty();
  }

  boolean hasPresets() {
    return !presets.isEmpty();
  }

  /** The kinds and then the presets, each with its own policies. */
  List<Contender> listed() {
    List<String> kinds = isOpen() && !hasPresets() ? Names.kinds() : Lists.kinds(deques);
    return Stream.concat(
            kinds.stream().map(Contender::ofKind), presets.stream().map(Contender::ofPreset))
        .toList();
  }

  /** Throws if a preset is asked to run in another loop than its own. */
  static void checkLoop(Contender contender, Loop loop) {
    if (contender.preset() != null && loop != Loop.PLAIN) {
      throw new IllegalArgumentException(
          "--like %s needs the plain loop: with --loop tuned, most entries would bypass its parts"
              .formatted(contender.preset()));
    }
  }

  /** Each of these under each overflow policy and each steal policy. */
  List<Contender> contenders(List<Contender> origins, List<String> policies) {
    List<Contender> contenders = new ArrayList<>();
    for (String policy : Lists.or(Lists.kinds(policies), List.of(DEFAULT))) {
      for (String steal : Lists.or(steals, List.of(DEFAULT))) {
        for (Contender origin : origins) {
          contenders.add(origin.with(null, chosen(policy), chosen(steal)));
        }
      }
    }
    return contenders.stream().distinct().toList();
  }

  private static @Nullable String chosen(String part) {
    return part.equals(DEFAULT) ? null : part;
  }
}
