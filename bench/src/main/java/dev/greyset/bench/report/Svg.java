package dev.greyset.bench.report;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import org.mozilla.javascript.Context;
import org.mozilla.javascript.Scriptable;
import org.mozilla.javascript.ScriptableObject;

/** Draws charts as SVG files with no browser, by running the page's own scripts in Rhino. */
public final class Svg {
  private final Scriptable scope;

  /** Takes a second or two, so draw all charts with one. */
  public Svg() throws IOException {
    try (Context context = enter()) {
      scope = context.initSafeStandardObjects();
      for (String script : List.of("static.js", Page.ECHARTS_SCRIPT, "charts.js")) {
        context.evaluateString(scope, Page.resource(script), script, 1, null);
      }
    }
  }

  /** The text of a standalone file, with the caption under the chart. */
  public String draw(Chart.Plot chart, String caption) throws IOException {
    Object[] arguments = {new ObjectMapper().writeValueAsString(chart), caption};
    try (Context context = enter()) {
      return ScriptableObject.callMethod(context, scope, "staticSvg", arguments) + "\n";
    }
  }

  private static Context enter() {
    Context context = Context.enter();
    context.setInterpretedMode(true); // ECharts runs too briefly to repay compiling it.
    return context;
  }
}
