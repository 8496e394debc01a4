package dev.greyset.deques.internal.linked;

import static dev.greyset.deques.GeneralDeque.NO_ENTRY;
import static dev.greyset.deques.internal.linked.Subject.bit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The sequential meaning of the operations: Sundell and Tsigas's definitions 1 to 3. */
public class Model implements Subject {
  /** The capacity of a model that Lincheck makes. */
  static final int SMALL = 12;

  private static final class Node {
    final long entry;

    /** Null until the node is deleted; then the node that followed it at that moment. */
    Node standIn;

    Node(long entry) {
      this.entry = entry;
    }
  }

  private final Node head = new Node(NO_ENTRY);
  private final Node tail = new Node(NO_ENTRY);
  private final List<Node> nodes = new ArrayList<>(List.of(head, tail));
  private final Map<Integer, Node> cursors = new HashMap<>();
  private final int capacity;

  public Model() {
    this(SMALL);
  }

  Model(int capacity) {
    this.capacity = capacity;
  }

  @Override
  public long apply(int thread, Op op, int entry) {
    Node cursor = cursors.getOrDefault(thread, head);
    Node position = cursor;
    while (position.standIn != null) {
      position = position.standIn;
    }
    int last = nodes.size() - 1;
    int at = nodes.indexOf(position);
    int after = Math.min(position == cursor ? at + 1 : at, last);
    return switch (op) {
      case ADD_FIRST -> insert(thread, 1, entry);
      case ADD_LAST -> insert(thread, last, entry);
      case REMOVE_FIRST -> delete(nodes.get(1));
      case REMOVE_LAST -> delete(nodes.get(last - 1));
      case TO_START -> move(thread, 0).entry;
      case TO_END -> move(thread, last).entry;
      case NEXT -> bit(move(thread, after) != tail);
      case PREVIOUS -> bit(move(thread, Math.max(at - 1, 0)) != head);
      case READ -> read(cursor);
      case INSERT_BEFORE -> insert(thread, Math.max(at, 1), entry);
      case INSERT_AFTER -> insert(thread, after, entry);
      case DELETE -> delete(cursor);
    };
  }

  private Node move(int thread, int index) {
    cursors.put(thread, nodes.get(index));
    return nodes.get(index);
  }

  private static long read(Node node) {
    return node.standIn == null ? node.entry : NO_ENTRY;
  }

  private long insert(int thread, int index, int entry) {
    boolean room = nodes.size() - 2 < capacity;
    if (room) {
      nodes.add(index, new Node(entry));
      move(thread, index);
    }
    return bit(room);
  }

  private long delete(Node node) {
    long entry = read(node);
    if (entry != NO_ENTRY) {
      int index = nodes.indexOf(node);
      nodes.remove(index);
      node.standIn = nodes.get(index);
    }
    return entry;
  }

  @Override
  public List<Long> audit() {
    List<Long> found = new ArrayList<>();
    while (nodes.size() > 2) {
      found.add(delete(nodes.get(1)));
    }
    found.add((long) capacity);
    return found;
  }
}
