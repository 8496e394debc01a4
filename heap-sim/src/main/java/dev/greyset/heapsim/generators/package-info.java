/**
 * The shapes of generated heaps, and their placement in memory. Of this module it uses only the
 * API's types.
 */
@NullMarked
package dev.greyset.heapsim.generators;

import org.jspecify.annotations.NullMarked;
