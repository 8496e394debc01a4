package dev.greyset.bench.benchmarks.peers.programs;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
import java.util.TreeMap;

/**
 * A store of Jackson trees under seeded updates, with a sorted index by id and one by author. The
 * indexes lead to the documents in an order that differs from their age.
 */
final class JacksonProgram {
  private JacksonProgram() {}

  /** Returns the store and its index by author. */
  static List<Map<String, ?>> run(int updates) throws IOException {
    Random random = new Random(1);
    ObjectMapper mapper = new ObjectMapper();
    Map<String, JsonNode> byId = new TreeMap<>();
    Map<String, Map<String, JsonNode>> byAuthor = new HashMap<>();
    for (int update = 0; update < updates; update++) {
      JsonNode post = mapper.readTree(post(random.nextInt(updates / 2), random));
      String id = post.path("id").asText();
      byId.put(id, post);
      byAuthor.computeIfAbsent(post.path("author").asText(), name -> new HashMap<>()).put(id, post);
    }
    return List.of(byId, byAuthor);
  }

  private static String post(int id, Random random) {
    StringJoiner comments = new StringJoiner(",");
    for (int left = random.nextInt(5); left > 0; left--) {
      comments.add(
          "{\"by\":\"u%s\",\"votes\":%s,\"text\":\"%s\"}"
              .formatted(
                  random.nextInt(5000), random.nextInt(40), "word ".repeat(random.nextInt(20))));
    }
    return "{\"id\":\"p%s\",\"author\":\"u%s\",\"time\":%s,\"tags\":[\"t%s\"],\"comments\":[%s]}"
        .formatted(id, id % 5000, random.nextLong(), random.nextInt(100), comments);
  }
}
