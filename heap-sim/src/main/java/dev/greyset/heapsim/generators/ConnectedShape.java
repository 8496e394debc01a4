package dev.greyset.heapsim.generators;

import dev.greyset.deques.Spec;

/**
 * A random graph in which every object is reachable. Independent targets would leave some objects
 * out, so a random subset of the slots forms a random spanning tree; the others are drawn freely.
 *
 * <p>The tree is grown by visiting the objects in a random order, unrelated to their addresses.
 * Each slot becomes a tree edge, to the next object of that order that has no parent, with the
 * probability that spreads the edges still needed evenly over the slots still to come.
 */
abstract class ConnectedShape implements Shape {
  /** Draws an object's number of references. */
  abstract int degree(int objects, Dice dice);

  /** Draws a free slot's target, given the objects in a random order. */
  abstract int target(IntTable order, int objects, Dice dice);

  @Override
  public final int draw(Graph graph, int objects, Spec spec, Dice dice) {
    try (IntTable degrees = new IntTable(objects)) {
      long slots;
      do {
        slots = 0;
        for (int i = 0; i < objects; i++) {
          degrees.set(i, degree(objects, dice));
          slots += degrees.get(i);
        }
      } while (slots < objects - 1); // Only a tiny graph ever has too few for a tree.
      for (int i = 0; i < objects; i++) {
        graph.instance(degrees.get(i), 0);
      }
      if (!graph.keepsLinks()) {
        return 0;
      }
      try (IntTable order = IntTable.shuffled(objects, dice)) {
        link(graph, objects, slots, degrees, order, dice);
        return order.get(0);
      }
    }
  }

  private void link(
      Graph graph, int objects, long slots, IntTable degrees, IntTable order, Dice dice) {
    bringForwardParent(0, objects, degrees, order);
    int reached = 1;
    long openSlots = degrees.get(order.get(0));
    long slotsToCome = slots;
    for (int visited = 0; visited < objects; visited++) {
      int object = order.get(visited);
      int degree = degrees.get(object);
      for (int slot = 0; slot < degree; slot++, slotsToCome--) {
        // The tree would die out if the last open slot did not lead to further slots.
        boolean last = --openSlots == 0 && reached < objects;
        if (last) {
          bringForwardParent(reached, objects, degrees, order);
        }
        if (last || dice.below(slotsToCome) < objects - reached) {
          int child = order.get(reached++);
          openSlots += degrees.get(child);
          graph.link(object, slot, child);
        } else {
          graph.link(object, slot, target(order, objects, dice));
        }
      }
    }
  }

  /** Swaps the next object that has slots, if one is left, into {@code position}. */
  private static void bringForwardParent(
      int position, int objects, IntTable degrees, IntTable order) {
    for (int i = position; i < objects; i++) {
      if (degrees.get(order.get(i)) > 0) {
        order.swap(position, i);
        return;
      }
    }
  }
}
