package dev.greyset.heapsim.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.greyset.heapsim.Heap;
import dev.greyset.heapsim.HeapFiles;
import dev.greyset.heapsim.HeapFormatException;
import dev.greyset.heapsim.LoadOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;

/**
 * What loading some content gave.
 *
 * @param graph each object's slots, then the roots, with objects numbered from 0 in address order
 *     and null as a dash: {@code "[1 -] [0] roots [0]"}
 */
public record LoadedGraph(String graph, List<Long> sizes, List<String> warnings) {
  public static LoadedGraph of(String content) throws IOException {
    return of(content, LoadOptions.defaults());
  }

  public static LoadedGraph of(String content, LoadOptions options) throws IOException {
    return of(content.getBytes(UTF_8), options);
  }

  public static LoadedGraph of(byte[] content, LoadOptions options) throws IOException {
    Path file = Files.write(Files.createTempFile("greyset", ""), content);
    List<String> warnings = new ArrayList<>();
    try (Heap heap = HeapFiles.load(file, options.withWarnings(warnings::add))) {
      List<Long> objects = new ArrayList<>();
      for (long object = heap.start(); object < heap.end(); object += heap.sizeOf(object)) {
        objects.add(object);
      }
      StringJoiner graph = new StringJoiner(" ");
      for (long object : objects) {
        long[] slots = new long[heap.slotCount(object)];
        Arrays.setAll(slots, i -> heap.slot(object, i));
        graph.add(numbered(slots, objects));
      }
      graph.add("roots " + numbered(heap.roots(), objects));
      warnings.replaceAll(warning -> warning.replace(file + ": ", ""));
      return new LoadedGraph(
          graph.toString(), objects.stream().map(heap::sizeOf).toList(), warnings);
    } finally {
      Files.delete(file);
    }
  }

  public static String refusal(String content) {
    return refusal(content, LoadOptions.defaults());
  }

  public static String refusal(String content, LoadOptions options) {
    return refusal(content.getBytes(UTF_8), options);
  }

  /** The message that the content is refused with, after the file's name. */
  public static String refusal(byte[] content, LoadOptions options) {
    HeapFormatException refusal =
        catchThrowableOfType(HeapFormatException.class, () -> of(content, options));
    assertThat(refusal).as("the refusal").isNotNull();
    return refusal.getMessage().split(": ", 2)[1];
  }

  private static String numbered(long[] references, List<Long> objects) {
    StringJoiner text = new StringJoiner(" ", "[", "]");
    for (long reference : references) {
      text.add(reference == Heap.NULL ? "-" : String.valueOf(objects.indexOf(reference)));
    }
    return text.toString();
  }
}
