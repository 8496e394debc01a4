/**
 * Graphs kept as text: edge lists, Matrix Market and lists of roots. It may use {@code assembly},
 * {@code load} and {@code input}.
 */
@NullMarked
package dev.greyset.heapsim.formats.text;

import org.jspecify.annotations.NullMarked;
