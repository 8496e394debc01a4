/** What the commands that run JMH benchmarks have in common. */
@NullMarked
package dev.greyset.bench.benchmarks.jmh;

import org.jspecify.annotations.NullMarked;
