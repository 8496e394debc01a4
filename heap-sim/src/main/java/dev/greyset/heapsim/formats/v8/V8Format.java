package dev.greyset.heapsim.formats.v8;

import dev.greyset.heapsim.Heap;
import dev.greyset.heapsim.LoadOptions.Payload;
import dev.greyset.heapsim.LoadOptions.Weak;
import dev.greyset.heapsim.formats.text.TextDecoding;
import dev.greyset.heapsim.load.HeapFormat;
import dev.greyset.heapsim.load.Load;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * A {@code .heapsnapshot}: one JSON object, in which {@code nodes} and {@code edges} are flat
 * arrays of numbers and {@code snapshot.meta} names the fields of a node and of an edge. Each node
 * owns the next {@code edge_count} edges.
 */
public final class V8Format implements HeapFormat {
  @Override
  public String name() {
    return "V8 heap snapshot";
  }

  /** Takes any JSON object, since the keys that would tell may come last. */
  @Override
  public boolean recognises(byte[] head) {
    return TextDecoding.startOf(head).startsWith("{");
  }

  @Override
  public Set<Option> options() {
    return Set.of(Option.WEAK, Option.PAYLOAD, Option.ROOTS);
  }

  @Override
  public Heap read(Load load) throws IOException {
    return Json.read(load, json -> parse(json, load)).build();
  }

  private static Snapshot parse(Json json, Load load) throws IOException {
    Meta meta = null;
    Rows nodes = null;
    Rows edges = null;
    json.beginObject("the file");
    for (String key = json.nextKey(); key != null; key = json.nextKey()) {
      switch (key) {
        case "snapshot" -> {
          json.checkFirst(meta, key);
          meta = Meta.read(json);
        }
        case "nodes" -> {
          json.checkFirst(nodes, key);
          nodes = new Rows(load, key, nodeFieldsNeeded(load));
          nodes.read(json, meta == null ? null : meta.nodeFields());
        }
        case "edges" -> {
          json.checkFirst(edges, key);
          edges = new Rows(load, key, edgeFieldsNeeded(load));
          edges.read(json, meta == null ? null : meta.edgeFields());
        }
        default -> json.skipValue();
      }
    }
    json.end();
    if (meta == null || nodes == null || edges == null) {
      String missing = meta == null ? "snapshot" : nodes == null ? "nodes" : "edges";
      throw load.refuse(Json.FOREIGN + "it has no \"" + missing + "\" key");
    }
    nodes.complete(meta.nodeFields(), meta.nodeCount());
    edges.complete(meta.edgeFields(), meta.edgeCount());
    return new Snapshot(load, meta, nodes, edges);
  }

  private static List<String> nodeFieldsNeeded(Load load) {
    List<String> fields = new ArrayList<>(List.of(Snapshot.EDGE_COUNT));
    if (load.options().payload() == Payload.KEEP) {
      fields.add(Snapshot.SELF_SIZE);
    }
    load.chosenRoots().ifPresent(roots -> fields.add(Snapshot.ID));
    return fields;
  }

  private static List<String> edgeFieldsNeeded(Load load) {
    return load.options().weak() == Weak.SKIP
        ? List.of(Snapshot.TO_NODE, Snapshot.TYPE)
        : List.of(Snapshot.TO_NODE);
  }
}
