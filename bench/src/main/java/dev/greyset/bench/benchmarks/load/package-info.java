/** {@code greyset bench load}: how fast HPROF files load, and in how much memory. */
@NullMarked
package dev.greyset.bench.benchmarks.load;

import org.jspecify.annotations.NullMarked;
