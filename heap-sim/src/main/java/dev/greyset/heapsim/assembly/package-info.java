/**
 * Turns objects with sparse ids, in any order, into a heap in id order. It may use {@code load} and
 * {@code input}, and knows no format.
 */
@NullMarked
package dev.greyset.heapsim.assembly;

import org.jspecify.annotations.NullMarked;
