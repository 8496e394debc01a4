/** The shapes of generated heaps, and their placement in memory. Not exported. */
@NullMarked
package dev.greyset.heapsim.generators;

import org.jspecify.annotations.NullMarked;
