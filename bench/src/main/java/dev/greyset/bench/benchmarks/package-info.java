/**
 * The {@code bench} commands, a package each. They may use all that {@code commands} may, and of
 * each other only {@code jmh}.
 */
@NullMarked
package dev.greyset.bench.benchmarks;

import org.jspecify.annotations.NullMarked;
