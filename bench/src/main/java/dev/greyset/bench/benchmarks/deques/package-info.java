/** {@code greyset bench deques}: the cost of single deque operations. */
@NullMarked
package dev.greyset.bench.benchmarks.deques;

import org.jspecify.annotations.NullMarked;
