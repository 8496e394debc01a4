package dev.greyset.bench.cli;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.greyset.heapsim.Heap;

/** The one object that {@code --json} prints. */
public final class JsonOutput {
  /** Raised when a key goes away or changes its meaning, not when one is added. */
  private static final int FORMAT_VERSION = 1;

  private JsonOutput() {}

  /** Starts the object with the keys that every command has. */
  public static ObjectNode start(String command) {
    return JsonNodeFactory.instance
        .objectNode()
        .put("formatVersion", FORMAT_VERSION)
        .put("command", command);
  }

  /** Starts the object of a command that takes one heap. */
  public static ObjectNode start(String command, String name, Heap heap) {
    return start(command)
        .put("heap", name)
        .put("objects", heap.objectCount())
        .put("references", heap.referenceCount())
        .put("roots", heap.rootCount())
        .put("heapBytes", heap.end() - heap.start());
  }
}
