package dev.greyset.deques.internal.dynamic;

import static dev.greyset.deques.internal.dynamic.Headers.NO_NODE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.greyset.deques.GroupSize;
import dev.greyset.deques.Spec;
import dev.greyset.deques.internal.memory.ArrayMemory;
import dev.greyset.deques.internal.memory.Memory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jetbrains.kotlinx.lincheck.Actor;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionScenario;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class NodePoolTest {
  private static Region region(int nodes, int groupNodes, Memory.Allocator allocator) {
    GroupSize size = GroupSize.forWorkers(1).withBudget(32L * nodes);
    Layout layout = new Layout(size, Spec.parse("dynamic:node=2,group=" + groupNodes), false);
    Region region = new Region(layout, allocator);
    region.pool.reset(0);
    return region;
  }

  private static LocalGroup localGroup(Region region) {
    return new LocalGroup(region.pool, region.headers, region.layout.groupNodes);
  }

  private static List<Integer> shared(Region region) {
    List<Integer> nodes = new ArrayList<>();
    region.pool.forEachFree(nodes::add);
    return nodes;
  }

  /** Three nodes, and hands that hold one each. A take may fail only while all three are held. */
  public static class Model {
    private final Region region = region(3, 1, ArrayMemory::new);
    private final int[] hands = {NO_NODE, NO_NODE, NO_NODE, NO_NODE, NO_NODE};

    public boolean take(int hand) {
      hands[hand] = region.pool.takeGroup();
      return hands[hand] != NO_NODE;
    }

    public void give(int hand) {
      if (hands[hand] != NO_NODE) {
        region.pool.giveGroup(hands[hand]);
        hands[hand] = NO_NODE;
      }
    }

    /** Takes what is left, and lists all that is held: each node once. */
    public List<Integer> census() {
      List<Integer> nodes = new ArrayList<>();
      Arrays.stream(hands).filter(node -> node != NO_NODE).forEach(nodes::add);
      for (int node; nodes.size() < 9 && (node = region.pool.takeGroup()) != NO_NODE; ) {
        nodes.add(node);
      }
      nodes.sort(null);
      return nodes;
    }
  }

  /** Reads words such as {@code take0} and {@code give0}: an operation and a hand. */
  private static List<Actor> actors(String words) throws NoSuchMethodException {
    List<Actor> actors = new ArrayList<>();
    for (String word : words.split(" ", -1)) {
      actors.add(
          new Actor(
              Model.class.getMethod(word.substring(0, 4), int.class),
              List.of(Integer.parseInt(word.substring(4)))));
    }
    return actors;
  }

  private static ExecutionScenario scenario(String before, String... threads)
      throws NoSuchMethodException {
    List<List<Actor>> parallel = new ArrayList<>();
    for (String thread : threads) {
      parallel.add(actors(thread));
    }
    Actor census = new Actor(Model.class.getMethod("census"), List.of());
    return new ExecutionScenario(actors(before), parallel, List.of(census), null);
  }

  @Test
  @Tag("lincheck")
  void isLinearizableAndObstructionFreeInAShortRun() throws NoSuchMethodException {
    check(30);
  }

  @Test
  @Tag("lincheck")
  @Tag("thorough")
  void isLinearizableAndObstructionFree() throws NoSuchMethodException {
    check(500);
  }

  private static void check(int interleavings) throws NoSuchMethodException {
    new ModelCheckingOptions()
        .iterations(0)
        .invocationsPerIteration(interleavings)
        .checkObstructionFreedom(true)
        .minimizeFailedScenario(false)
        // The head returns to the node that a taker saw, with another successor.
        .addCustomScenario(scenario("take0 take1 give0 give1", "take0", "take1 take2 give1"))
        // Takers race for the last node while another comes back.
        .addCustomScenario(scenario("take0 take1", "take2", "take3 give0"))
        // Growers race for the last nodes, and givers for the head.
        .addCustomScenario(scenario("take0", "take1 give1", "take2 give2", "take3 give0"))
        .check(Model.class);
  }

  @Test
  void aTakerThatFindsTheRegionUsedUpLooksAtTheStackAgain() {
    Region region = region(2, 2, InterruptedMemory::new);
    ((InterruptedMemory) region.memory)
        .beforeAccess(2, () -> region.pool.giveGroup(region.pool.takeGroup()));
    assertThat(region.pool.takeGroup()).isNotEqualTo(NO_NODE);
  }

  @Test
  void aLocalGroupTakesGAtATimeAndGivesGBackAboveTwoG() {
    Region region = region(8, 3, ArrayMemory::new);
    LocalGroup local = localGroup(region);
    List<Integer> nodes = new ArrayList<>();
    for (int grown : new int[] {3, 3, 3, 6, 6, 6, 8, 8}) {
      nodes.add(local.allocate());
      assertThat(region.pool.grown()).isEqualTo(grown);
    }
    assertThat(nodes).containsExactlyInAnyOrder(0, 2, 4, 6, 8, 10, 12, 14);
    assertThat(local.allocate()).isEqualTo(NO_NODE);

    nodes.subList(0, 6).forEach(local::free);
    assertThat(shared(region)).isEmpty();
    local.free(nodes.get(6));
    assertThat(shared(region)).containsExactlyInAnyOrderElementsOf(nodes.subList(0, 3));
    assertThat(local.allocate()).isEqualTo(nodes.get(6));
    assertThat(localGroup(region).allocate()).isIn(nodes.subList(0, 3));
    assertThat(shared(region)).isEmpty();
  }
}
