package dev.greyset.heapsim.formats.text;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * The first line of a Matrix Market file.
 *
 * @param mirrored whether an entry off the diagonal stands for its mirror image too
 */
record MatrixBanner(boolean mirrored) {
  /** Some archives write one percent sign, and a spreadsheet may add quotes. */
  static final Pattern START =
      Pattern.compile(
          "^[ \t\"\\uFEFF]*(%%[ \t]*MatrixMarket|%[ \t]*MatrixMarket\\W+matrix\\b)",
          Pattern.CASE_INSENSITIVE | Pattern.MULTILINE);

  private static final Pattern WORD = Pattern.compile("[a-z][a-z-]*");

  static MatrixBanner of(Line line) throws BadTextException {
    List<String> words =
        WORD.matcher(line.text().toLowerCase(Locale.ROOT)).results().map(r -> r.group()).toList();
    if (words.contains("array")) {
      throw line.refusal("a dense 'array' matrix is not a graph; save it in 'coordinate' format");
    }
    if (words.size() < 5 || !words.subList(1, 3).equals(List.of("matrix", "coordinate"))) {
      throw line.refusal("expected '%%MatrixMarket matrix coordinate FIELD SYMMETRY'");
    }
    return switch (words.get(4)) {
      case "general" -> new MatrixBanner(false);
      case "symmetric", "skew-symmetric", "hermitian" -> new MatrixBanner(true);
      default ->
          throw line.refusal(
              "the symmetry %s is none of general, symmetric, skew-symmetric and hermitian"
                  .formatted(Line.quote(words.get(4))));
    };
  }
}
