/**
 * An object graph in native memory, made in code, by a generator or from a file. This is the
 * module's API, and the only package that may use all the others, which in turn may use its types.
 */
@NullMarked
package dev.greyset.heapsim;

import org.jspecify.annotations.NullMarked;
