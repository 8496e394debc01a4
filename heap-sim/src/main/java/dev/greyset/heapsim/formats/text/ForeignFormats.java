package dev.greyset.heapsim.formats.text;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.regex.Pattern;

/** Graph formats that are refused by name, since parts of them could pass for an edge list. */
final class ForeignFormats {
  private record Signature(String name, Pattern start) {
    Signature(String name, String start) {
      this(name, Pattern.compile("^" + start, Pattern.MULTILINE));
    }
  }

  private static final List<Signature> ALL =
      List.of(
          new Signature("Pajek", "(?i)\\*(vertices\\h+\\d|network\\b|(arcs|edges)(list)?$)"),
          new Signature("DIMACS", "p\\h+[a-z]+\\h+\\d+\\h+\\d+$|\\A(c(\\h.*)?\n){32}"),
          new Signature("DOT", "(?i)(strict\\s+)?(di)?graph\\b\\s*+(\"[^\"]*\"|\\w+)?\\s*\\{"),
          new Signature("GML", "graph\\s*\\[\\s*[a-zA-Z]\\w*\\s"),
          new Signature("Harwell-Boeing", "(?i)[rcpiq][suhzr][ae]\\h{4,}\\d+(\\h+\\d+){2,3}$"),
          new Signature("GraphML", "(<\\?xml[^>]*>\\h*)?<graphml\\b"),
          new Signature("GEXF", "(<\\?xml[^>]*>\\h*)?<gexf\\b"));

  private ForeignFormats() {}

  /**
   * Refuses a file if those of its first lines that start with no number show one of these formats.
   */
  static void check(List<Line> lines) throws BadTextException {
    String text =
        lines.stream()
            .map(line -> line.text().strip() + "\n")
            .filter(line -> !Ids.resemblesId(line))
            .collect(joining());
    for (Signature format : ALL) {
      if (format.start().matcher(text).find()) {
        throw new BadTextException(
            "this is the %s format, which Greyset does not read; export the graph as an edge list or in Matrix Market format"
                .formatted(format.name()));
      }
    }
  }
}
