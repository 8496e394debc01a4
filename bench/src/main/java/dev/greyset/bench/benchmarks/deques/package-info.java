/**
 * {@code greyset bench deques}: the cost of single deque operations. It may use {@code
 * benchmarks.jmh} and {@code cli}.
 */
@NullMarked
package dev.greyset.bench.benchmarks.deques;

import org.jspecify.annotations.NullMarked;
