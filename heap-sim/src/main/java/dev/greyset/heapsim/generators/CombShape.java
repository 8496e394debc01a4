package dev.greyset.heapsim.generators;

import dev.greyset.deques.Spec;
import java.util.List;

/**
 * A list with a binary subtree on every link. The two slots change places from link to link, so in
 * whichever order a depth-first marker takes them, every second subtree waits on its stack until
 * the end of the list.
 */
final class CombShape implements Shape {
  @Override
  public String name() {
    return "comb";
  }

  @Override
  public List<String> options() {
    return List.of("subtree");
  }

  @Override
  public int draw(Graph graph, int objects, Spec spec, Dice dice) {
    int subtree = (int) spec.count("subtree", 3, 1, 1_000_000_000);
    int left = objects;
    for (int side = 0; left > 0; side ^= 1) {
      int link = graph.instance(2, 0);
      int tooth = Math.min(subtree, left - 1);
      if (tooth > 0) {
        graph.link(link, side, TreeShape.subtree(graph, tooth, 2));
      }
      left -= 1 + tooth;
      if (left > 0) {
        graph.link(link, side ^ 1, link + 1 + tooth);
      }
    }
    return 0;
  }
}
