package dev.greyset.bench.report;

import static dev.greyset.bench.results.RowBuilder.row;
import static org.assertj.core.api.Assertions.assertThat;

import dev.greyset.bench.report.Chart.Plot;
import dev.greyset.bench.report.Chart.Point;
import dev.greyset.bench.report.Chart.Series;
import dev.greyset.bench.results.HeapInfo;
import dev.greyset.bench.results.Row;
import dev.greyset.bench.results.Status;
import dev.greyset.bench.results.Study;
import dev.greyset.bench.results.WorkerTrace;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class FiguresTest {
  @Test
  void rowsThatDifferInAnySettingButKindAndPolicyGetTheirOwnView() {
    List<Section.View> views =
        views(
            "kinds",
            row(b -> {}),
            row(b -> b.deque = "dynamic"),
            row(b -> b.overflow = "fail"),
            row(b -> b.threads = 1),
            row(b -> b.stackBytes = 65535L),
            row(b -> b.level = 2),
            row(b -> b.loop = "tuned"),
            row(b -> b.seed = 2),
            row(b -> b.warmup = 0),
            row(b -> b.heap = new HeapInfo("app.hprof", "other", 5, 5, 1)));

    assertThat(views).hasSize(8).extracting(Section.View::label).doesNotHaveDuplicates();
    assertThat(views.stream().map(view -> series(view).stream().map(Series::name).toList()))
        .contains(List.of("abp + fail", "abp + rescan", "dynamic + rescan"));
  }

  @Test
  void aRowWithoutATimeIsAGapWithItsReason() {
    List<Section.View> views =
        views(
            "kinds",
            row(b -> b.giveUp(10)),
            row(
                b -> {
                  b.deque = "lace";
                  b.status = Status.REFUSED;
                }));

    assertThat(series(views.get(0)).stream().map(series -> series.points().get(0)))
        .containsExactly(
            new Point(0, null, 0, 0, "0 of 10 runs completed"),
            new Point(0, null, 0, 0, "refused"));
  }

  @Test
  void heapsThatDifferOnlyInSizeShareAChartEvenIfBudgetAndWarmUpFollowTheSize() {
    List<Section.View> views =
        views(
            "sizes",
            generated("tree:objects=2K,seed=3", 2000, 8192),
            generated("tree:seed=3,objects=1K", 1000, 4096),
            generated("tree:objects=3K,seed=4", 3000, 4096),
            generated("tree.hprof", 4000, 4096));

    assertThat(views).singleElement().extracting(Section.View::label).isEqualTo("tree:seed=3");
    assertThat(series(views.get(0)).get(0).points()).extracting(Point::x).containsExactly(1e3, 2e3);
  }

  @Test
  void thinningDepthSamplesKeepsPeaksAndGaps() {
    WorkerTrace trace =
        new WorkerTrace(1, 0, 0, 0, 0, 9, 0, List.of(0L, 1L, 4L, 255L), List.of(9L, 2L, 3L, 1L));
    Chart.Depths chart =
        (Chart.Depths) views("depth", row(b -> b.workers = List.of(trace))).get(0).charts().get(0);

    assertThat(chart.step()).isEqualTo(2e-6);
    assertThat(chart.workers().get(0)).hasSize(128).startsWith(9L, -1L, 3L).endsWith(1L);
  }

  @Test
  void anyRaggedSweepShowsEachRowOnceAndOnlyFiniteNumbers() {
    Random random = new Random(1);
    for (int sweep = 0; sweep < 40; sweep++) {
      List<Row> rows = new ArrayList<>();
      for (int i = 0; i <= sweep; i++) {
        rows.add(arbitrary(random));
      }
      Study study = Study.of(rows, note -> {}).get(0);
      List<Section> sections = new Figures(Slice.of(study), new Plotter(rows)).sections();

      assertThat(sections.get(0).views().stream().flatMap(view -> series(view).stream()))
          .hasSameSizeAs(study.rows());
      assertThat(sections + ResultsTable.format(rows)).doesNotContain("NaN", "Infinity");
    }
  }

  private static Row arbitrary(Random random) {
    return row(
        b -> {
          int size = random.nextInt(2);
          b.heap = new HeapInfo("list:objects=" + size, "id" + size, size, 0, 0);
          b.deque = "kind" + random.nextInt(3);
          b.threads = 1 + random.nextInt(2);
          b.level = 1 + random.nextInt(2);
          b.stackBytes = random.nextInt(4) == 0 ? null : 1024L << random.nextInt(2);
          b.status = random.nextInt(4) == 0 ? Status.FAILED : Status.OK;
          int succeeded = 5 * random.nextInt(3);
          b.succeed(succeeded, random.nextInt(2), random.nextInt(3)).giveUp(10 - succeeded);
        });
  }

  private static Row generated(String name, long objects, long budget) {
    return row(
        b -> {
          b.heap = new HeapInfo(name, name, objects, 0, 1);
          b.stackBytes = budget;
          b.warmup = (int) (6000 / objects);
        });
  }

  private static List<Series> series(Section.View view) {
    return ((Plot) view.charts().get(0)).series();
  }

  private static List<Section.View> views(String id, Row... given) {
    Study study = HeapNames.unify(List.of(new Study(List.of(given)))).get(0);
    return new Figures(Slice.of(study), new Plotter(study.rows()))
        .sections().stream()
            .filter(section -> section.id().equals(id))
            .findFirst()
            .orElseThrow()
            .views();
  }
}
