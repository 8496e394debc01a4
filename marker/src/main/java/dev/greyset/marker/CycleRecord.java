package dev.greyset.marker;

import java.util.List;

record CycleRecord(
    Outcome outcome,
    boolean simulated,
    long elapsed,
    long peakStackBytes,
    long peakOverflowBytes,
    long lockWaitNanos,
    List<WorkerStats> workers)
    implements MarkResult {}
