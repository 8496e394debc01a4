package dev.greyset.heapsim.formats.text;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** What the names in a header row mean. */
enum ColumnNames {
  SOURCE("source", "src", "from", "parent", "origin", "referrer", "owner", "u", "i", "1"),
  TARGET("target", "tgt", "dst", "dest", "destination", "to", "child", "referent", "v", "j", "2"),
  ROOT("root", "roots"),
  /** A plain id: "id", "node", "object id", or the unnamed index that pandas writes. */
  ID(""),
  /** Columns that hold numbers, but no end of an edge. */
  ATTRIBUTE(
      "weight",
      "w",
      "value",
      "cost",
      "count",
      "size",
      "time",
      "timestamp",
      "index",
      "edge",
      "unnamed0");

  private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]");
  private static final Pattern FILLER =
      Pattern.compile("node|vertex|object|obj|address|addr|n?ids?(?=\\d?$)|^id");

  @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable
  private final Set<String> names;

  ColumnNames(String... names) {
    this.names = Set.of(names);
  }

  /** Whether a cell gives this name, in any spelling: "FromNodeId", "from_node", "From". */
  boolean matches(String cell) {
    String plain = Normalizer.normalize(cell, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    String letters = PUNCTUATION.matcher(plain).replaceAll("");
    return !Ids.resemblesId(letters) && names.contains(FILLER.matcher(letters).replaceAll(""));
  }

  /** Returns the positions of the cells that give this name. */
  List<Integer> in(List<String> header) {
    return IntStream.range(0, header.size()).filter(i -> matches(header.get(i))).boxed().toList();
  }

  /** Returns the positions of the cells that are exactly this name, in either case. */
  static List<Integer> spelled(String name, List<String> header) {
    return IntStream.range(0, header.size())
        .filter(i -> header.get(i).equalsIgnoreCase(name))
        .boxed()
        .toList();
  }
}
