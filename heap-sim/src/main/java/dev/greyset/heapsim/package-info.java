/** An object graph in native memory, made in code, by a generator or from a file. */
@NullMarked
package dev.greyset.heapsim;

import org.jspecify.annotations.NullMarked;
