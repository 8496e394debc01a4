package dev.greyset.marker.internal.simulation;

import java.util.function.IntSupplier;

/** Writes what an action costs into the script of the worker that takes it. */
final class Meter {
  /** Bounds the table of lines. Marks that lie 1 GiB apart share one. */
  private static final int MARK_LINE_MASK = (1 << 24) - 1;

  /** Takes the charges that are made between rounds, and never pays them. */
  private final VirtualWorker bystander = new VirtualWorker(-1, 1);

  private final SharedLines markLines = new SharedLines();

  private VirtualWorker worker = bystander;
  private PoolHead pool = new PoolHead(() -> 0);

  /** Work that has yet to be written. */
  private long steps;

  /** Charges from now on for the visits to a pool that keeps this count of them. */
  void watchPool(IntSupplier visits) {
    pool = new PoolHead(visits);
  }

  /** Before a cycle, and after the deques were reset. */
  void reset() {
    pool.reset();
    markLines.reset();
  }

  void startAction(VirtualWorker worker) {
    this.worker = worker;
    steps = 0;
  }

  VirtualWorker worker() {
    return worker;
  }

  void charge(long steps) {
    this.steps += steps;
  }

  /** Charges for a CAS on the mark with this number, and for fetching its line from a neighbour. */
  void chargeForSetting(long mark) {
    charge(markLines.update((int) (mark / Costs.LINE_BYTES) & MARK_LINE_MASK, worker.index));
  }

  /** The acting worker's steps of work in this cycle, with this action's so far. */
  long worked() {
    return worker.worked + steps;
  }

  void add(Event event) {
    write();
    worker.script.add(event);
  }

  /** Writes the work so far, and then the visits to the pool that it involved. */
  void write() {
    worker.worked += steps;
    worker.script.addWork(steps);
    steps = 0;
    pool.addNewVisits(worker.script);
  }

  void endRound() {
    worker = bystander;
    bystander.script.clear();
  }
}
