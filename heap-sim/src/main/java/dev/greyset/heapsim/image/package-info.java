/** Greyset's own file format, which docs/heap-image.md specifies. Not exported. */
@NullMarked
package dev.greyset.heapsim.image;

import org.jspecify.annotations.NullMarked;
