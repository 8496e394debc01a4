package dev.greyset.marker;

import java.util.List;

record WorkerRecord(
    long scanned,
    long pushes,
    long pops,
    long steals,
    long emptySteals,
    long lostSteals,
    long overflows,
    long peakDepth,
    long idle,
    List<DepthSample> depthSamples)
    implements WorkerStats {}
