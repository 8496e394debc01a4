package dev.greyset.bench.benchmarks.peers;

import dev.greyset.bench.benchmarks.peers.Contender.Role;
import dev.greyset.bench.results.Estimate;
import dev.greyset.bench.results.Pairing;
import dev.greyset.bench.results.Ratio;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Every timing on one heap, and which of them can be paired. */
final class Results {
  private final List<Contender> contenders;
  private final Map<Contender, String> failures = new LinkedHashMap<>();

  /** For each launch, the groups of contenders that took turns with each other. */
  private final Map<Integer, List<Map<Contender, Timing>>> launches = new TreeMap<>();

  Results(List<Contender> contenders) {
    this.contenders = contenders;
  }

  void add(int launch, Map<Contender, Timing> group) {
    launches.computeIfAbsent(launch, unused -> new ArrayList<>()).add(group);
  }

  /** The contender loses the times of its earlier launches too. */
  void fail(Contender contender, String problem) {
    failures.put(contender, problem);
  }

  Map<Contender, String> failures() {
    return Collections.unmodifiableMap(failures);
  }

  List<Contender> survivors() {
    return contenders.stream().filter(each -> !failures.containsKey(each)).toList();
  }

  /** The runs of all launches and groups. */
  double[] millis(Contender contender) {
    return millis(contender, groups());
  }

  double median(Contender contender) {
    return Estimate.middle(millis(contender));
  }

  /** Each of its remarks, once. */
  String note(Contender contender) {
    return timings(contender, groups())
        .flatMap(timing -> timing.notes().stream())
        .distinct()
        .collect(Collectors.joining("; "));
  }

  /**
   * How many times as fast as its rival a contender was in the rounds that they shared, if any.
   *
   * @param comparisons how many intervals share the risk of a miss
   */
  Optional<Ratio> speed(Contender contender, Contender rival, int comparisons) {
    double[] logs =
        launches.values().stream()
            .flatMapToDouble(groups -> logOfSpeed(contender, rival, groups))
            .toArray();
    return logs.length == 0 || failures.containsKey(contender) || failures.containsKey(rival)
        ? Optional.empty()
        : Optional.of(Ratio.of(logs, comparisons, Pairing.Stop.FIXED));
  }

  /** One launch's sample, or none if the two did not meet in it. */
  private static DoubleStream logOfSpeed(
      Contender contender, Contender rival, List<Map<Contender, Timing>> groups) {
    List<Map<Contender, Timing>> shared =
        groups.stream().filter(g -> g.containsKey(contender) && g.containsKey(rival)).toList();
    double[] own = millis(contender, shared);
    return shared.isEmpty()
        ? DoubleStream.empty()
        : DoubleStream.of(Ratio.logsByLaunch(millis(rival, shared), own, own.length));
  }

  /**
   * The peer that does best against Greyset, which holds across groups as medians do not. There is
   * none if a peer failed, since that one might have been the fastest.
   */
  Optional<Contender> fastestPeer() {
    if (failures.keySet().stream().anyMatch(each -> each.role() == Role.PEER)) {
      return Optional.empty();
    }
    Optional<Contender> greyset = survivors(Role.GREYSET).findFirst();
    return survivors(Role.PEER)
        .min(
            Comparator.comparingDouble(
                peer ->
                    greyset
                        .map(ours -> speed(ours, peer, 1).orElseThrow().value())
                        .orElseGet(() -> median(peer))));
  }

  Stream<Contender> survivors(Role role) {
    return survivors().stream().filter(each -> each.role() == role);
  }

  private List<Map<Contender, Timing>> groups() {
    return launches.values().stream().flatMap(List::stream).toList();
  }

  private static double[] millis(Contender contender, List<Map<Contender, Timing>> groups) {
    return timings(contender, groups)
        .flatMap(timing -> timing.millis().stream())
        .mapToDouble(Double::doubleValue)
        .toArray();
  }

  private static Stream<Timing> timings(Contender contender, List<Map<Contender, Timing>> groups) {
    return groups.stream().flatMap(group -> Stream.ofNullable(group.get(contender)));
  }
}
