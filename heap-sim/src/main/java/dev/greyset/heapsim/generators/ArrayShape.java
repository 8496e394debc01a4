package dev.greyset.heapsim.generators;

import dev.greyset.deques.Spec;

/** One array that holds every other object. Each element has one slot, which is null. */
final class ArrayShape implements Shape {
  @Override
  public String name() {
    return "array";
  }

  @Override
  public int draw(Graph graph, int objects, Spec spec, Dice dice) {
    int array = graph.objectArray(objects - 1);
    for (int i = 0; i < objects - 1; i++) {
      // With no slot at all, a marker could skip queueing the elements.
      graph.link(array, i, graph.instance(1, 0));
    }
    return array;
  }
}
