package dev.greyset.heapsim.generators;

import dev.greyset.deques.Spec;
import java.util.List;

/** A balanced tree, allocated in pre-order. Leaves have the same slots as other nodes, all null. */
final class TreeShape implements Shape {
  @Override
  public String name() {
    return "tree";
  }

  @Override
  public List<String> options() {
    return List.of("fanout");
  }

  @Override
  public int draw(Graph graph, int objects, Spec spec, Dice dice) {
    return subtree(graph, objects, (int) spec.count("fanout", 2, 2, 1_000_000));
  }

  /** Adds a tree of {@code objects} nodes, at least one, and returns its root. */
  static int subtree(Graph graph, int objects, int fanout) {
    int node = graph.instance(fanout, 0);
    int left = objects - 1;
    for (int slot = 0; left > 0; slot++) {
      int share = (left - 1) / (fanout - slot) + 1;
      graph.link(node, slot, subtree(graph, share, fanout));
      left -= share;
    }
    return node;
  }
}
