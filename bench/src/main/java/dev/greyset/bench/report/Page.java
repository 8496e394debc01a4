package dev.greyset.bench.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.greyset.bench.cli.Format;
import dev.greyset.bench.results.Environment;
import dev.greyset.bench.results.HeapInfo;
import dev.greyset.bench.results.Row;
import dev.greyset.bench.results.Study;
import dev.greyset.bench.results.Summary;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Fills in the template of report.html. Text from results enters only by way of an escape. */
final class Page {
  private static final String ECHARTS = "/META-INF/resources/webjars/echarts/5.3.1/";
  private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");
  private static final Pattern UNSAFE_IN_SCRIPT = Pattern.compile("[<>&]");

  /** What report.js is given for one study. */
  record Drawn(String title, List<Section> sections) {}

  private final StringBuilder findings = new StringBuilder();
  private final StringBuilder setup = new StringBuilder();

  private Page() {}

  static String render(List<Study> studies, List<String> notes) throws IOException {
    Page page = new Page();
    notes.forEach(note -> page.findings.append(element("p class=\"note\"", note)));
    Plotter plotter = new Plotter(studies.stream().flatMap(s -> s.rows().stream()).toList());
    List<Drawn> drawn = new ArrayList<>();
    for (Study study : studies) {
      Slice all = Slice.whole(HeapNames.unify(study.rows()).stream().map(Summary::new).toList());
      page.addFindings(study, all);
      page.addSetup(study, all);
      drawn.add(
          new Drawn(
              studies.size() == 1 ? "Charts" : study.title(),
              new Figures(all, plotter).sections()));
    }
    Map<String, String> slots =
        Map.of(
            "findings", page.findings.toString(),
            "setup", page.setup.toString(),
            "data", scriptSafe(new ObjectMapper().writeValueAsString(drawn)),
            "style", resource("report.css"),
            "licences",
                escape(
                    String.join(
                        "\n\n",
                        resource(ECHARTS + "NOTICE"),
                        resource(ECHARTS + "LICENSE"),
                        resource(ECHARTS + "licenses/LICENSE-d3"))),
            "echarts", resource(ECHARTS + "dist/echarts.min.js"),
            "script", resource("charts.js") + resource("report.js"));
    // One pass, so that a heap called {{script}} stays a name.
    return SLOT.matcher(resource("report.html"))
        .replaceAll(slot -> Matcher.quoteReplacement(slots.getOrDefault(slot.group(1), "")));
  }

  private void addFindings(Study study, Slice all) {
    findings.append(element("h3", study.title()));
    Findings.alarm(all).ifPresent(text -> findings.append(element("p class=\"alarm\"", text)));
    String caveat =
        study.simulated()
            ? " Simulated steps follow a cost model; they are not times."
            : " Each had one JVM launch, so on a busy machine even a clear difference in time may"
                + " not recur.";
    findings.append(element("p", Findings.overview(all) + caveat));
    if (study.simulated() && all.varies(Factor.POLICY)) {
      findings.append(element("p class=\"note\"", Summary.POLICY_CAVEAT));
    }
    for (Slice heap : all.by(Factor.HEAP)) {
      HeapInfo info = heap.first().heap();
      findings.append(element("h4", info.name() + " · " + Format.count(info.objects(), "object")));
      findings.append("<dl>\n");
      for (Findings.Finding finding : Findings.ofHeap(heap)) {
        findings.append(element("dt", finding.topic())).append(element("dd", finding.text()));
      }
      findings.append("</dl>\n");
    }
  }

  private void addSetup(Study study, Slice all) {
    setup.append(element("h3", study.title()));
    table(
        List.of("Heap", "Objects", "References", "Roots", "Identity"),
        all.by(Factor.HEAP).stream().map(heap -> cells(heap.first().heap())).toList());
    table(
        List.of("Host", "Processor", "CPUs", "Memory", "System", "JVM", "JVM flags", "Greyset"),
        study.rows().stream().map(Row::environment).distinct().map(Page::cells).toList());
    List<List<String>> troubles =
        all.rows().stream()
            .filter(row -> row.completion().isEmpty() || row.wrong() > 0)
            .map(row -> List.of(settings(row), row.trouble(), row.row().message()))
            .toList();
    if (!troubles.isEmpty()) {
      String count = Format.count(troubles.size(), "configuration");
      setup.append("<details>").append(element("summary", count + " without a sound result"));
      table(List.of("Configuration", "Outcome", "Reason"), troubles);
      setup.append("</details>\n");
    }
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

  private void table(List<String> heads, List<List<String>> rows) {
    setup.append("<table>\n").append(tableRow("th", heads));
    rows.forEach(cells -> setup.append(tableRow("td", cells)));
    setup.append("</table>\n");
  }

  private static String tableRow(String tag, List<String> cells) {
    return cells.stream().map(cell -> element(tag, cell)).collect(joining("", "<tr>", "</tr>\n"));
  }

  private static String element(String tagAndAttributes, String text) {
    String tag = tagAndAttributes.split(" ", 2)[0];
    return "<" + tagAndAttributes + ">" + escape(text) + "</" + tag + ">\n";
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }

  /** In JSON these characters occur only within strings, where an escape means the same. */
  private static String scriptSafe(String json) {
    return UNSAFE_IN_SCRIPT
        .matcher(json)
        .replaceAll(found -> "\\\\u%04x".formatted((int) found.group().charAt(0)));
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = Page.class.getResourceAsStream(name)) {
      if (in == null) {
        throw new IOException(name + " is missing from this build");
      }
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
