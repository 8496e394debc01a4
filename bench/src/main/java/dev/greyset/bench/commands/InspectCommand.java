package dev.greyset.bench.commands;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.greyset.bench.cli.Console;
import dev.greyset.bench.cli.ExitStatus;
import dev.greyset.bench.cli.Format;
import dev.greyset.bench.cli.HeapOptions;
import dev.greyset.bench.cli.JsonOutput;
import dev.greyset.bench.cli.Table;
import dev.greyset.heapsim.DumpedJvm;
import dev.greyset.heapsim.Heap;
import dev.greyset.heapsim.HeapProfile;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code greyset inspect}. */
@Command(
    name = "inspect",
    description = "Describes a heap's shape, and how many workers it could keep busy.",
    footer = "  greyset inspect app.hprof --weak skip --json")
public final class InspectCommand implements Callable<Integer> {
  @Mixin final Console console = new Console();

  @Parameters(paramLabel = "HEAP", description = HeapOptions.HELP)
  String name = "";

  @Option(names = "--json", description = "Print one JSON object in place of the tables.")
  boolean json;

  @Mixin final HeapOptions heapOptions = new HeapOptions();

  @Override
  public Integer call() throws IOException {
    try (Heap heap = heapOptions.open(name, console::note)) {
      HeapProfile profile = HeapProfile.of(heap);
      if (json) {
        ObjectNode report = JsonOutput.start("inspect", name, heap);
        heap.dumpedJvm()
            .ifPresent(
                jvm -> report.put("layout", jvm.layout()).put("jvmBytes", jvm.objectBytes()));
        console.out().println(addProfile(report, profile));
      } else {
        totals(profile, heap.dumpedJvm()).print(console.out());
        section("Objects by the references that they hold", degrees(profile.outDegrees()));
        section("Objects by the references that point at them", degrees(profile.inDegrees()));
        section("Objects with the most slots", arrays(profile));
        section("Idealised trace (Barabash and Petrank)", utilisation(profile));
      }
      heapOptions.explainReach(name, heap, profile::liveObjects, console::note);
    }
    return ExitStatus.DONE;
  }

  private static ObjectNode addProfile(ObjectNode json, HeapProfile profile) {
    json.put("liveObjects", profile.liveObjects())
        .put("liveBytes", profile.liveBytes())
        .put("liveShare", profile.liveShare())
        .put("depth", profile.depth());
    addDegrees(json.putArray("outDegrees"), profile.outDegrees());
    addDegrees(json.putArray("inDegrees"), profile.inDegrees());
    ArrayNode arrays = json.putArray("largestArrays");
    for (HeapProfile.LargeArray array : profile.largestArrays()) {
      arrays
          .addObject()
          .put("offset", array.object())
          .put("slots", array.slots())
          .put("references", array.references())
          .put("live", array.live());
    }
    ArrayNode traces = json.putArray("utilisation");
    for (HeapProfile.Utilisation trace : profile.utilisation()) {
      traces
          .addObject()
          .put("workers", trace.workers())
          .put("steps", trace.steps())
          .put("share", trace.share());
    }
    return json;
  }

  private static void addDegrees(ArrayNode json, List<HeapProfile.DegreeRange> ranges) {
    for (HeapProfile.DegreeRange range : ranges) {
      json.addObject()
          .put("least", range.least())
          .put("most", range.most())
          .put("objects", range.objects());
    }
  }

  private void section(String title, Table table) {
    console.out().println();
    console.out().println(title);
    table.print(console.out());
  }

  private Table totals(HeapProfile profile, Optional<DumpedJvm> jvm) {
    Table table = new Table(2);
    table.row("heap", name);
    table.row("objects", Format.count(profile.objects()));
    table.row("references", Format.count(profile.references()));
    table.row("roots", Format.count(profile.roots()));
    table.row("size", Format.exactBytes(profile.bytes()));
    if (jvm.isPresent()) {
      table.row("size in the JVM", Format.exactBytes(jvm.get().objectBytes()));
      table.row("layout", jvm.get().layout());
    }
    table.row(
        "live objects",
        Format.count(profile.liveObjects()) + " (" + Format.percent(profile.liveShare()) + ")");
    table.row("live size", Format.exactBytes(profile.liveBytes()));
    table.row("depth", Format.count(profile.depth()));
    return table;
  }

  private static Table degrees(List<HeapProfile.DegreeRange> ranges) {
    double all = (double) ranges.stream().mapToLong(HeapProfile.DegreeRange::objects).sum();
    Table table = new Table(1);
    table.row("references", "objects", "share");
    for (HeapProfile.DegreeRange range : ranges) {
      String upTo = range.most() == range.least() ? "" : " to " + Format.count(range.most());
      table.row(
          Format.count(range.least()) + upTo,
          Format.count(range.objects()),
          Format.percent(range.objects() / all));
    }
    return table;
  }

  private static Table arrays(HeapProfile profile) {
    Table table = new Table(0);
    table.row("slots", "references", "live", "offset");
    for (HeapProfile.LargeArray array : profile.largestArrays()) {
      table.row(
          Format.count(array.slots()),
          Format.count(array.references()),
          array.live() ? "yes" : "no",
          Format.count(array.object()));
    }
    return table;
  }

  private static Table utilisation(HeapProfile profile) {
    Table table = new Table(0);
    table.row("workers", "steps", "utilisation");
    for (HeapProfile.Utilisation trace : profile.utilisation()) {
      table.row(
          Format.count(trace.workers()),
          Format.count(trace.steps()),
          Format.percent(trace.share()));
    }
    return table;
  }
}
