/**
 * {@code greyset bench loops}: the marking loops against one another. It may use {@code
 * benchmarks.jmh}, {@code measure} and {@code cli}.
 */
@NullMarked
package dev.greyset.bench.benchmarks.loops;

import org.jspecify.annotations.NullMarked;
