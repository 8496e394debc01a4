/** Graphs kept as text: edge lists, Matrix Market and lists of roots. */
@NullMarked
package dev.greyset.heapsim.formats.text;

import org.jspecify.annotations.NullMarked;
