package dev.greyset.heapsim.generators;

import dev.greyset.deques.Spec;

/** A singly linked list, allocated from its head. It offers no parallelism at all. */
final class ListShape implements Shape {
  @Override
  public String name() {
    return "list";
  }

  @Override
  public int draw(Graph graph, int objects, Spec spec, Dice dice) {
    int head = graph.instance(1, 0);
    for (int i = 1; i < objects; i++) {
      graph.link(i - 1, 0, graph.instance(1, 0));
    }
    return head;
  }
}
