package dev.greyset.bench.commands;

import dev.greyset.bench.cli.Lists;
import dev.greyset.bench.cli.Names;
import dev.greyset.bench.results.Contender;
import java.util.ArrayList;
import java.util.List;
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
      names = "--steal",
      split = ",",
      paramLabel = "POLICY",
      completionCandidates = Names.StealPolicies.class,
      description = "From ${COMPLETION-CANDIDATES}, or default: the first of these.")
  private List<String> steals = new ArrayList<>();

  /** Whether the kinds were left to the command. */
  boolean isOpen() {
    return deques.isEmpty();
  }

  /** The kinds, as they were given. */
  List<String> origins() {
    return Lists.or(Lists.kinds(deques), Names.kinds());
  }

  /** Each of these under each overflow policy and each steal policy. */
  List<Contender> contenders(List<String> origins, List<String> policies) {
    List<Contender> contenders = new ArrayList<>();
    for (String policy : Lists.or(policies, List.of(DEFAULT))) {
      for (String steal : Lists.or(steals, List.of(DEFAULT))) {
        for (String origin : origins) {
          contenders.add(Contender.ofKind(origin).with(null, chosen(policy), chosen(steal)));
        }
      }
    }
    return contenders.stream().distinct().toList();
  }

  private static @Nullable String chosen(String part) {
    return part.equals(DEFAULT) ? null : part;
  }
}
