package dev.greyset.bench.report;

import static dev.greyset.bench.results.RowBuilder.row;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.greyset.bench.results.HeapInfo;
import dev.greyset.bench.results.Row;
import dev.greyset.bench.results.Status;
import dev.greyset.bench.results.Study;
import dev.greyset.bench.results.WorkerTrace;
import java.io.File;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Opens the page in headless Chromium. Without one it is skipped, except where CI=true. */
class BrowserTest {
  private static final String AWKWARD = "</script><blink>&amp;\"{{script}}$1\\<!--<script>";

  /** What probe.js reports. */
  record Seen(
      List<String> errors,
      List<String> charts,
      List<String> texts,
      List<String> tips,
      List<String> hints,
      int mostLinesUnasked,
      int mostLines,
      int exports,
      int injected,
      String findings) {}

  @TempDir Path directory;

  @Test
  @Tag("thorough")
  void drawsAndExportsEveryChartAndShowsNamesAsText() throws Exception {
    Optional<Path> browser = findBrowser();
    assumeTrue(browser.isPresent() || "true".equals(System.getenv("CI")), "no chromium on PATH");
    assertThat(browser).as("chromium on PATH").isPresent();
    List<Study> studies = HeapNames.unify(Study.of(rows(), note -> {}));
    Path page = Files.writeString(directory.resolve(Report.PAGE), Page.render(studies, List.of()));

    Seen seen = open(browser.orElseThrow(), page);

    assertThat(seen.errors).isEmpty();
    assertThat(seen.charts)
        .contains(
            "Time relative to abp, with 1 MiB (real threads)",
            "Time with 4 KiB, relative to room to spare (real threads)",
            "Least memory without overflow (simulated)",
            "Mark time (real threads)",
            "Completion rate (real threads)",
            "Load imbalance (real threads)",
            "dynamic (real threads)",
            "Steps to finish (simulated)",
            "abp (simulated)")
        .allMatch(title -> title.endsWith(" (simulated)") || title.endsWith(" (real threads)"));
    assertThat(seen.mostLinesUnasked).isEqualTo(4);
    assertThat(seen.mostLines).isEqualTo(6);
    assertThat(seen.texts)
        .contains("Mark time (ms)", "Simulated steps", "Input size (objects)", "Worker", "4 KiB")
        .contains("Multiprogramming level", "Deque length (entries)", "<blink>", "refused")
        .contains("abp (control)", "2.00 (2.00-2.00) slower");
    assertThat(seen.exports).isEqualTo(seen.charts.size());
    assertThat(seen.tips).anyMatch(tip -> tip.startsWith("<blink>: "));
    assertThat(seen.findings).contains(AWKWARD);
    assertThat(seen.hints).contains("chose " + AWKWARD);
    assertThat(seen.injected).isZero();
  }

  private static List<Row> rows() {
    WorkerTrace trace = new WorkerTrace(9, 1, 2, 3, 0, 7, 0, List.of(0L, 64L), List.of(7L, 0L));
    List<Row> rows = new ArrayList<>(Studies.usual());
    rows.add(Studies.timed("<blink>", "rescan", Studies.ROOMY, 10, b -> {}));
    rows.add(Studies.timed("lace", "rescan", Studies.ROOMY, 10, b -> b.status = Status.REFUSED));
    for (String kind : List.of("a", "b", "c", "d")) {
      rows.add(Studies.search(kind, 16, 1, 4096, AWKWARD));
    }
    for (String deque : List.of("<blink>", "dynamic", "lace")) {
      for (int variant = 0; variant < 8; variant++) {
        boolean small = (variant & 1) == 0;
        boolean tight = (variant & 2) == 0;
        boolean loaded = (variant & 4) == 0;
        rows.add(
            row(
                b -> {
                  b.heap =
                      new HeapInfo(
                          "tree:objects=" + (small ? 1 : 2), "tree" + small, small ? 1 : 2, 0, 1);
                  b.deque = deque;
                  b.stackBytes = tight ? 4096L : 65536L;
                  b.level = loaded ? 8 : 1;
                  if (deque.equals("lace")) {
                    b.status = Status.REFUSED;
                    b.message = AWKWARD;
                  } else {
                    b.succeed(loaded ? 6 : 10, tight ? 500 : 0, 10).giveUp(loaded ? 4 : 0);
                    b.workers = List.of(trace, trace);
                  }
                }));
      }
    }
    rows.add(
        row(
            b -> {
              b.heap = new HeapInfo(AWKWARD + "\001", AWKWARD, 1, 0, 1);
              b.simulated = true;
              b.threads = 16;
              b.workers = Collections.nCopies(16, trace);
            }));
    return rows;
  }

  private Seen open(Path browser, Path page) throws Exception {
    String probe = Files.readString(Path.of(getClass().getResource("probe.js").toURI()));
    Files.writeString(
        page, Files.readString(page).replace("</head>", "<script>" + probe + "</script></head>"));
    List<String> command =
        new ArrayList<>(
            List.of(
                browser.toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir=" + directory.resolve("profile"),
                "--window-size=1100,900",
                "--dump-dom",
                page.toUri().toString()));
    if (System.getProperty("user.name").equals("root")) {
      command.add(1, "--no-sandbox"); // Chromium will not start as root with its sandbox.
    }
    Path dom = directory.resolve("dom.txt");
    Path log = directory.resolve("log.txt");
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(dom.toFile())
            .redirectError(log.toFile())
            .start();
    try {
      assertThat(process.waitFor(5, TimeUnit.MINUTES)).as("the browser ended").isTrue();
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
    Matcher account = Pattern.compile("SEEN:([^:$]*):END").matcher(Files.readString(dom));
    assertThat(account.find()).as("the probe finished; log: %s", Files.readString(log)).isTrue();
    return new ObjectMapper().readValue(URLDecoder.decode(account.group(1), UTF_8), Seen.class);
  }

  private static Optional<Path> findBrowser() {
    return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
        .flatMap(
            place ->
                Stream.of("chromium", "chromium-browser", "google-chrome")
                    .map(name -> Path.of(place, name)))
        .filter(Files::isExecutable)
        .findFirst();
  }
}
