package dev.greyset.deques.modelcheck;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.jetbrains.kotlinx.lincheck.Actor;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionScenario;

/** Turns the text that {@link ModelCheck#scenarios} describes into a scenario for Lincheck. */
final class Scenario {
  private static final String[] OWNER_WORDS = {
    "push", "push", "push", "push2", "push3", "pop", "pop", "pop", "pop2", "pop3"
  };

  private int nextEntry = 1;

  private Scenario() {}

  static ExecutionScenario parse(String text) {
    Scenario scenario = new Scenario();
    String[] parts = text.split("\\|", -1);
    List<Actor> before = scenario.actors(parts[0], 0);
    List<List<Actor>> threads = new ArrayList<>();
    for (int i = 1; i < parts.length; i++) {
      threads.add(scenario.actors(parts[i], i - 1));
    }
    return new ExecutionScenario(before, threads, List.of(actor("drain")), null);
  }

  static String random(Random random) {
    StringBuilder text = new StringBuilder();
    for (int i = random.nextInt(7); i > 0; i--) {
      text.append(List.of("push", "push", "push2", "steal", "steal").get(random.nextInt(5)));
      text.append(' ');
    }
    text.append('|');
    for (int i = 0; i < 4; i++) {
      text.append(' ').append(OWNER_WORDS[random.nextInt(OWNER_WORDS.length)]);
    }
    return text.append(random.nextBoolean() ? "| steal steal | steal" : "| steal steal").toString();
  }

  private List<Actor> actors(String words, int thief) {
    List<Actor> actors = new ArrayList<>();
    for (String word : words.strip().split("\\s+", -1)) {
      if (word.equals("steal")) {
        actors.add(actor("steal", thief));
      } else if (word.matches("steal\\d+")) {
        actors.add(actor("stealSome", thief, Integer.parseInt(word.substring(5))));
      } else if (word.equals("pop")) {
        actors.add(actor("pop"));
      } else if (word.equals("push")) {
        actors.add(actor("push", nextEntry++));
      } else if (word.matches("pop\\d+")) {
        actors.add(actor("popSome", Integer.parseInt(word.substring(3))));
      } else if (word.matches("push\\d+")) {
        int count = Integer.parseInt(word.substring(4));
        actors.add(actor("pushAll", nextEntry, count));
        nextEntry += count;
      } else if (!word.isEmpty()) {
        throw new IllegalArgumentException("unknown operation '" + word + "'");
      }
    }
    return actors;
  }

  private static Actor actor(String method, Object... arguments) {
    Class<?>[] types = new Class<?>[arguments.length];
    Arrays.fill(types, int.class);
    try {
      return new Actor(DequeModel.class.getMethod(method, types), List.of(arguments));
    } catch (NoSuchMethodException e) {
      throw new LinkageError(method, e);
    }
  }
}
