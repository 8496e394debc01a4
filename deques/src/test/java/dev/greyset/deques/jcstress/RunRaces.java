package dev.greyset.deques.jcstress;

import dev.greyset.deques.DequeKind;
import dev.greyset.deques.DequeKinds;
import java.util.ArrayList;
import java.util.List;
import org.openjdk.jcstress.Main;

/** Runs jcstress once for each kind, so that the JIT compiles each as it would in a marker. */
public final class RunRaces {
  private RunRaces() {}

  /** Takes {@code all} or kinds joined by {@code +}, then jcstress's own arguments. */
  public static void main(String[] arguments) throws Exception {
    List<String> kinds =
        arguments[0].equals("all")
            ? DequeKinds.all().stream().map(DequeKind::name).toList()
            : List.of(arguments[0].split("\\+", -1));
    for (String kind : kinds) {
      System.out.println("Deque kind: " + kind);
      List<String> options = new ArrayList<>(List.of(arguments).subList(1, arguments.length));
      options.addAll(List.of("-jvmArgsPrepend", "-D" + Fixture.KIND + "=" + kind));
      options.addAll(List.of("-r", "results/" + kind.replaceAll("[^\\w-]", "_")));
      Main.main(options.toArray(String[]::new));
    }
  }
}
