/**
 * The real programs whose heaps the peers mark, and the dumping of those heaps. It may use {@code
 * measure} and {@code cli}.
 */
@NullMarked
package dev.greyset.bench.benchmarks.peers.programs;

import org.jspecify.annotations.NullMarked;
