/** What the commands that run JMH benchmarks have in common. */
@NullMarked
package dev.greyset.bench.jmh;

import org.jspecify.annotations.NullMarked;
