/**
 * The two experiments of Hendler et al., as a sweep. It may use {@code sweep} and all below that.
 */
@NullMarked
package dev.greyset.bench.benchmarks.paper;

import org.jspecify.annotations.NullMarked;
