package dev.greyset.deques.weak;

import dev.greyset.deques.DequeGroup;
import dev.greyset.deques.GroupSize;
import dev.greyset.deques.Spec;
import dev.greyset.deques.internal.array.ChaseLevGroup;
import dev.greyset.deques.internal.array.FixedGroup;
import dev.greyset.deques.internal.dynamic.DynamicGroup;
import dev.greyset.deques.internal.linked.LinkedGroup;
import dev.greyset.deques.internal.linked.SundellTsigasDeques;
import dev.greyset.deques.internal.memory.Memory;
import java.util.List;
import java.util.function.Function;

/** A kind, so small that its slots, nodes, arrays and tags are soon reused. */
record Subject(String name, Function<Memory.Allocator, DequeGroup> factory) {
  private static final GroupSize TWO = GroupSize.forWorkers(2);

  static final List<Subject> ALL =
      List.of(
          marked(DynamicGroup.class, "narrow", "dynamic:node=2,group=1", 384),
          marked(DynamicGroup.class, "narrow", "dynamic:node=4,group=2,reset=true", 576),
          marked(DynamicGroup.class, "narrow", "dynamic:node=2,group=1,base=25%", 384),
          marked(DynamicGroup.class, "wide", "dynamic-wide:node=2,group=1", 256),
          marked(
              DynamicGroup.class, "wide", "dynamic-wide:node=4,group=1,reset=true,base=25%", 480),
          marked(FixedGroup.class, "abp", "abp", 96),
          marked(FixedGroup.class, "cyclicAbp", "abp-cyclic", 64),
          marked(FixedGroup.class, "lace", "lace", 160),
          marked(ChaseLevGroup.class, "create", "chase-lev:initial=2", 192),
          new Subject(
              "sundell-tsigas",
              memory ->
                  new LinkedGroup(
                      TWO.withBudget(1024), shape -> new SundellTsigasDeques(shape, memory))));

  /** A kind that runs the copy of its code that {@link Sites} has marked. */
  private static Subject marked(Class<?> type, String method, String spec, long budget) {
    return new Subject(
        spec,
        memory -> {
          try {
            return (DequeGroup)
                Sites.SHIPPED
                    .loadClass(type.getName())
                    .getMethod(method, GroupSize.class, Spec.class, Memory.Allocator.class)
                    .invoke(null, TWO.withBudget(budget), Spec.parse(spec), memory);
          } catch (ReflectiveOperationException e) {
            throw new LinkageError("cannot make " + spec, e);
          }
        });
  }

  /** Lace has private entries. */
  boolean mayOverlookEntries() {
    return name.equals("lace");
  }

  @Override
  public String toString() {
    return name;
  }
}
