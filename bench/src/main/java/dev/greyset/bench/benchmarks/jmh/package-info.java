/**
 * The options and the runner of the commands that use JMH. It may use {@code measure} and {@code
 * cli}.
 */
@NullMarked
package dev.greyset.bench.benchmarks.jmh;

import org.jspecify.annotations.NullMarked;
