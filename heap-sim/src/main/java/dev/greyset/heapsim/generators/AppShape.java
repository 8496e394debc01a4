package dev.greyset.heapsim.generators;

import dev.greyset.deques.Spec;
import java.util.Arrays;

/**
 * Nested hash maps, array lists, linked lists and records, with strings and boxed numbers at the
 * leaves, sized as in {@code java.util}. Records also share strings and point back at their owner.
 */
final class AppShape implements Shape {
  @Override
  public String name() {
    return "app";
  }

  @Override
  public int draw(Graph graph, int objects, Spec spec, Dice dice) {
    return new Program(graph, dice).value(objects, 0);
  }

  /** Each method adds a structure of exactly {@code budget} objects and returns its head. */
  private static final class Program {
    private static final int STRING_OBJECTS = 2;
    private static final int MOST_ELEMENT_BITS = 16;

    private final Graph graph;
    private final Dice dice;

    /** Some earlier strings, for records to share. Object 0 stands in until there are enough. */
    private final int[] shared = new int[1024];

    Program(Graph graph, Dice dice) {
      this.graph = graph;
      this.dice = dice;
    }

    int value(int budget, int owner) {
      if (budget == 1) {
        return graph.instance(0, Integer.BYTES);
      }
      if (budget == STRING_OBJECTS) {
        return string();
      }
      int kind = dice.index(10);
      if (budget < 8 || kind < 2) {
        return record(budget, owner);
      }
      return kind < 6 ? hashMap(budget) : kind < 9 ? arrayList(budget) : linkedList(budget);
    }

    private int string() {
      int string = graph.instance(1, 6);
      graph.link(string, 0, graph.byteArray(4 + dice.index(8 << dice.index(4))));
      shared[dice.index(shared.length)] = string;
      return string;
    }

    private int record(int budget, int owner) {
      int left = budget - 1;
      int fields = Math.min((left + 1) / 2, 2 + dice.index(4));
      int record = graph.instance(fields + 2, Integer.BYTES * dice.index(5));
      graph.link(record, fields, owner);
      graph.link(record, fields + 1, shared[dice.index(shared.length)]);
      fill(record, fields, left);
      return record;
    }

    private int arrayList(int budget) {
      int left = budget - 2;
      int size = elements(left / 2);
      int list = graph.instance(1, 8);
      int array = graph.objectArray(Math.max(10, size + dice.index(size / 2 + 1)));
      graph.link(list, 0, array);
      fill(array, size, left);
      return list;
    }

    private void fill(int holder, int slots, int budget) {
      int left = budget;
      for (int i = 0; i < slots; i++) {
        int share = share(left, slots - i);
        graph.link(holder, i, value(share, holder));
        left -= share;
      }
    }

    /** The list's slots are first and last; a node's are item, next and previous. */
    private int linkedList(int budget) {
      int size = elements((budget - 1) / 3);
      int left = budget - 1 - size;
      int list = graph.instance(2, 8);
      int previous = list;
      for (int i = 0; i < size; i++) {
        int share = share(left, size - i);
        int item = value(share, list);
        int node = graph.instance(3, 0);
        graph.link(node, 0, item);
        graph.link(previous, i == 0 ? 0 : 1, node);
        if (i > 0) {
          graph.link(node, 2, previous);
        }
        previous = node;
        left -= share;
      }
      graph.link(list, 1, previous);
      return list;
    }

    /** The map's slots are its table and three unused views; a node's are key, value and next. */
    private int hashMap(int budget) {
      int size = elements((budget - 2) / (STRING_OBJECTS + 3));
      int left = budget - 2 - size * (STRING_OBJECTS + 1);
      int[] tails = new int[Math.max(16, 2 * Integer.highestOneBit(size * 4 / 3))];
      Arrays.fill(tails, -1);
      int map = graph.instance(4, 16);
      int table = graph.objectArray(tails.length);
      graph.link(map, 0, table);
      for (int i = 0; i < size; i++) {
        int share = share(left, size - i);
        int key = string();
        int value = value(share, map);
        int node = graph.instance(3, Integer.BYTES);
        graph.link(node, 0, key);
        graph.link(node, 1, value);
        int bucket = dice.index(tails.length);
        if (tails[bucket] < 0) {
          graph.link(table, bucket, node);
        } else {
          graph.link(tails[bucket], 2, node);
        }
        tails[bucket] = node;
        left -= share;
      }
      return map;
    }

    /** A collection's size, with every order of magnitude about equally likely. */
    private int elements(int most) {
      int bits = Math.min(MOST_ELEMENT_BITS, Integer.SIZE - Integer.numberOfLeadingZeros(most));
      int least = 1 << dice.index(bits);
      return Math.min(most, least + 1 + dice.index(least));
    }

    /** The next of {@code parts} random shares of {@code budget}, leaving each at least 1. */
    private int share(int budget, int parts) {
      return parts == 1 ? budget : 1 + dice.index(2 * (budget / parts) - 1);
    }
  }
}
