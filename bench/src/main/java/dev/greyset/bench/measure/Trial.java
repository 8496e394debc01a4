package dev.greyset.bench.measure;

import dev.greyset.bench.cli.Format;
import dev.greyset.bench.results.Configuration;
import dev.greyset.bench.results.Environment;
import dev.greyset.bench.results.Row;
import dev.greyset.bench.results.Run;
import dev.greyset.bench.results.Search;
import dev.greyset.bench.results.Status;
import dev.greyset.bench.results.WorkerTrace;
import dev.greyset.heapsim.Heap;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One launch of one configuration in a JVM of its own: what the child is asked, and how its answer
 * becomes a row. Both travel in Java's serial form, which unlike a JSON library gives the child's
 * JIT compiler nothing to do.
 *
 * @param traced whether to sample deque depths too
 * @param searchSeeds if there are any, the child searches for the least budget that suits them all
 */
public record Trial(
    Configuration configuration, HeapImages.Image image, boolean traced, List<Long> searchSeeds)
    implements Turns.Entrant, Serializable {

  private static final String ANSWER = "greyset-trial ";

  /**
   * What the child found.
   *
   * @param configuration the one asked for, with the budget that a search found
   * @param refusal why there are no runs, if the deque kind would not do
   */
  record Answer(
      Configuration configuration,
      @Nullable String refusal,
      List<Run> runs,
      List<WorkerTrace> workers,
      String chosenOptions,
      long tooLittleBytes)
      implements Serializable {

    static Answer refused(Configuration configuration, String reason) {
      return new Answer(configuration, reason, List.of(), List.of(), "", 0);
    }

    void print() throws IOException {
      System.out.println("\n" + ANSWER + encode(this));
    }
  }

  public static Trial of(Configuration configuration, HeapImages images, boolean traced) {
    return new Trial(configuration, images.of(configuration.heap()), traced, List.of());
  }

  public static Trial search(Configuration configuration, HeapImages images, List<Long> seeds) {
    return new Trial(configuration, images.of(configuration.heap()), false, List.copyOf(seeds));
  }

  @Override
  public ChildProcess start() throws IOException {
    return ChildJvm.start(Trial.class, Environment.inheritedFlags(), List.of(encode(this)));
  }

  /**
   * Runs trials in turns, under their competing load. They must agree in that and in their numbers
   * of runs. Whatever becomes of a JVM, the result is a row for each.
   *
   * @param restless told of each whose JVM stayed busy after a turn
   */
  public static List<Row> launch(
      List<Trial> trials, Environment here, Duration timeout, Consumer<Configuration> restless)
      throws IOException {
    Configuration shared = trials.get(0).configuration;
    int rounds = trials.get(0).searchSeeds.isEmpty() ? shared.warmup() + shared.repeats() : 0;
    try (CompetingLoad load = rounds == 0 ? new CompetingLoad(0) : CompetingLoad.of(shared)) {
      List<Turns.Transcript> said = new Turns(load, timeout).launch(List.copyOf(trials), rounds);
      List<Row> rows = new ArrayList<>();
      for (int i = 0; i < trials.size(); i++) {
        rows.add(trials.get(i).row(said.get(i), here, timeout));
        if (said.get(i).restless()) {
          restless.accept(trials.get(i).configuration);
        }
      }
      return rows;
    }
  }

  private Row row(Turns.Transcript transcript, Environment here, Duration timeout)
      throws IOException {
    ChildProcess.Exit failure = transcript.failure();
    if (failure != null) {
      String limit = "no result within " + Format.duration(timeout);
      return marked(
          failure.timedOut()
              ? Row.unmeasured(configuration, here, Status.TIMED_OUT, limit)
              : Row.unmeasured(configuration, here, Status.FAILED, failure.reason()),
          0);
    }
    // A plug-in, or a JVM flag that logs, may have printed lines of its own.
    String line =
        transcript.closing().stream().filter(out -> out.startsWith(ANSWER)).findAny().orElseThrow();
    Answer answer = decode(line.substring(ANSWER.length()), Answer.class);
    return marked(
        answer.refusal != null
            ? Row.unmeasured(configuration, here, Status.REFUSED, answer.refusal)
            : Row.measured(
                answer.configuration, here, answer.runs, answer.workers, answer.chosenOptions),
        answer.tooLittleBytes);
  }

  private Row marked(Row row, long tooLittleBytes) {
    return searchSeeds.isEmpty() ? row : row.with(new Search(tooLittleBytes));
  }

  public static void main(String[] args) throws IOException {
    Trial trial = decode(args[0], Trial.class);
    try (Heap heap = trial.image.load()) {
      Turns.serve(
          trial.searchSeeds.isEmpty() ? new TrialRuns(trial, heap) : new BudgetSearch(trial, heap));
    }
  }

  private static String encode(Serializable value) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    }
    return Base64.getEncoder().encodeToString(bytes.toByteArray());
  }

  @SuppressWarnings("BanSerializableRead") // It comes from this program's own parent or child.
  private static <T> T decode(String text, Class<T> type) throws IOException {
    try (ObjectInputStream in =
        new ObjectInputStream(new ByteArrayInputStream(Base64.getDecoder().decode(text)))) {
      return type.cast(in.readObject());
    } catch (ClassNotFoundException e) {
      throw new AssertionError("parent and child share a class path", e);
    }
  }
}
