/**
 * The reader of HPROF heap dumps, whose rules {@code HprofFormat} states. It may use {@code
 * assembly} and {@code load}.
 */
@NullMarked
package dev.greyset.heapsim.formats.hprof;

import org.jspecify.annotations.NullMarked;
