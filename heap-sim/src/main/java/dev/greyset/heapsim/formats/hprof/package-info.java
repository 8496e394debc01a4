/** The reader of HPROF heap dumps. {@code HprofFormat} states its rules. */
@NullMarked
package dev.greyset.heapsim.formats.hprof;

import org.jspecify.annotations.NullMarked;
