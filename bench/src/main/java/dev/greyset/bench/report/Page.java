package dev.greyset.bench.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.greyset.bench.cli.Format;
import dev.greyset.bench.results.Comparisons;
import dev.greyset.bench.results.Environment;
import dev.greyset.bench.results.HeapInfo;
import dev.greyset.bench.results.Row;
import dev.greyset.bench.results.Study;
import dev.greyset.bench.results.Summary;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Fills in the template of report.html. Text from results enters only by way of an escape. */
final class Page {
  private static final String ECHARTS = "/META-INF/resources/webjars/echarts/5.3.1/";
  static final String ECHARTS_SCRIPT = ECHARTS + "dist/echarts.min.js";
  private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");
  private static final Pattern UNSAFE_IN_SCRIPT = Pattern.compile("[<>&]");

  /** What report.js is given for one study. The title may be empty, unless it is folded. */
  record Drawn(String title, boolean folded, List<Section> sections) {}

  private final StringBuilder findings = new StringBuilder();
  private final StringBuilder setup = new StringBuilder();

  private Page() {}

  static String render(List<Study> studies, List<String> notes) throws IOException {
    Page page = new Page();
    notes.forEach(note -> page.findings.append(element("p class=\"note\"", note)));
    Comparisons comparisons = Comparisons.of(studies);
    Subject.of(studies).forEach(subject -> page.addFindings(subject, comparisons));
    studies.forEach(page::addSetup);
    Map<String, String> slots =
        Map.of(
            "findings", page.findings.toString(),
            "setup", page.setup.toString(),
            "data", scriptSafe(new ObjectMapper().writeValueAsString(charts(studies, comparisons))),
            "style", resource("report.css"),
            "licences",
                escape(
                    String.join(
                        "\n\n",
                        resource(ECHARTS + "NOTICE"),
                        resource(ECHARTS + "LICENSE"),
                        resource(ECHARTS + "licenses/LICENSE-d3"))),
            "echarts", resource(ECHARTS_SCRIPT),
            "script", resource("charts.js") + resource("report.js"));
    // One pass, so that a heap called {{script}} stays a name.
    return SLOT.matcher(resource("report.html"))
        .replaceAll(slot -> Matcher.quoteReplacement(slots.getOrDefault(slot.group(1), "")));
  }

  private static List<Drawn> charts(List<Study> studies, Comparisons comparisons) {
    Plotter plotter = new Plotter(studies.stream().flatMap(s -> s.rows().stream()).toList());
    Headlines headlines = new Headlines(plotter, comparisons);
    boolean several =
        studies.stream().filter(Study::searched).count() > 1
            || studies.stream().filter(s -> !s.searched()).count() > 1;
    List<Drawn> drawn = new ArrayList<>();
    for (Study study : studies.stream().sorted(Comparator.comparing(Study::searched)).toList()) {
      drawn.add(new Drawn(several ? study.title() : "", false, headlines.sections(study)));
    }
    for (Study study : studies.stream().filter(s -> !s.searched()).toList()) {
      String title = "More charts" + (several ? ": " + study.title() : "");
      drawn.add(new Drawn(title, true, new Figures(Slice.of(study), plotter).sections()));
    }
    return drawn.stream().filter(part -> !part.sections.isEmpty()).toList();
  }

  private void addFindings(Subject subject, Comparisons comparisons) {
    findings.append(element("h2", subject.title()));
    addOverview(Overview.of(subject, comparisons));
    Remarks.warnings(subject, comparisons)
        .forEach(text -> findings.append(element("p class=\"alarm\"", text)));
    Remarks.conditions(subject)
        .forEach(text -> findings.append(element("p class=\"remark\"", text)));
    List<List<String>> troubles =
        subject.unsound().stream()
            .map(row -> List.of(settings(row), row.trouble(), row.row().message()))
            .toList();
    if (!troubles.isEmpty()) {
      String count = Format.count(troubles.size(), "configuration");
      findings.append("<details>").append(element("summary", count + " without a sound result"));
      findings.append(table(List.of("Configuration", "Outcome", "Reason"), troubles));
      findings.append("</details>\n");
    }
  }

  private void addOverview(List<Overview.Group> groups) {
    findings.append("<div class=\"overview\"><table>\n");
    for (Overview.Group group : groups) {
      findings.append("<colgroup span=\"" + group.heads().size() + "\"></colgroup>");
    }
    findings.append("<tr>");
    for (Overview.Group group : groups) {
      findings.append("<th colspan=\"" + group.heads().size() + "\">" + escape(group.title()));
      findings.append(element("small", group.subtitle())).append("</th>");
    }
    findings.append("</tr>\n<tr class=\"heads\">");
    for (Overview.Group group : groups) {
      group.heads().forEach(head -> findings.append(cell("th", group, new Overview.Cell(head))));
    }
    for (int row = 0; row < groups.get(0).rows().size(); row++) {
      findings.append("</tr>\n<tr>");
      for (Overview.Group group : groups) {
        group.rows().get(row).forEach(cell -> findings.append(cell("td", group, cell)));
      }
    }
    findings.append("</tr>\n</table></div>\n");
  }

  private static String cell(String tag, Overview.Group group, Overview.Cell cell) {
    String style = group.numeric() ? "number " + cell.style() : cell.style();
    String hint = cell.hint().isEmpty() ? "" : " title=\"" + escape(cell.hint()) + "\"";
    return element(tag + " class=\"" + style + "\"" + hint, cell.text());
  }

  private void addSetup(Study study) {
    setup.append(element("h3", study.title()));
    setup.append(
        table(
            List.of("Heap", "Objects", "References", "Roots", "Identity"),
            Slice.of(study).by(Factor.HEAP).stream()
                .map(heap -> cells(heap.first().heap()))
                .toList()));
    setup.append(
        table(
            List.of("Host", "Processor", "CPUs", "Memory", "System", "JVM", "JVM flags", "Greyset"),
            study.rows().stream().map(Row::environment).distinct().map(Page::cells).toList()));
  }

  private static String settings(Summary row) {
    return Slice.whole(List.of(row)).describe(factor -> true);
  }

  private static List<String> cells(HeapInfo heap) {
    return List.of(
        heap.name(),
        Format.count(heap.objects()),
        Format.count(heap.references()),
        Format.count(heap.roots()),
        heap.identity());
  }

  private static List<String> cells(Environment e) {
    return List.of(
        e.host(),
        e.cpu(),
        String.valueOf(e.processors()),
        Format.bytes(e.memoryBytes()),
        e.os(),
        e.jvm(),
        String.join(" ", e.jvmFlags()),
        e.greyset());
  }

  private static String table(List<String> heads, List<List<String>> rows) {
    return rows.stream()
        .map(cells -> tableRow("td", cells))
        .collect(joining("", "<table>\n" + tableRow("th", heads), "</table>\n"));
  }

  private static String tableRow(String tag, List<String> cells) {
    return cells.stream().map(cell -> element(tag, cell)).collect(joining("", "<tr>", "</tr>\n"));
  }

  private static String element(String tagAndAttributes, String text) {
    String tag = tagAndAttributes.split(" ", 2)[0];
    return "<" + tagAndAttributes + ">" + escape(text) + "</" + tag + ">\n";
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  /** In JSON these characters occur only within strings, where an escape means the same. */
  private static String scriptSafe(String json) {
    return UNSAFE_IN_SCRIPT
        .matcher(json)
        .replaceAll(found -> "\\\\u%04x".formatted((int) found.group().charAt(0)));
  }

  static String resource(String name) throws IOException {
    try (InputStream in = Page.class.getResourceAsStream(name)) {
      if (in == null) {
        throw new IOException(name + " is missing from this build");
      }
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
