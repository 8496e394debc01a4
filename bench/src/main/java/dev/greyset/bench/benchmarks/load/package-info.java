/**
 * {@code greyset bench load}: how fast HPROF files load, and in how much memory. It may use {@code
 * measure}, {@code results} and {@code cli}.
 */
@NullMarked
package dev.greyset.bench.benchmarks.load;

import org.jspecify.annotations.NullMarked;
