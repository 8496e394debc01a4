/** The marking loops against one another, under JMH. */
@NullMarked
package dev.greyset.bench.benchmarks.loops;

import org.jspecify.annotations.NullMarked;
