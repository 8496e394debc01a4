/**
 * Greyset's own file format, which docs/using/heap-image.md specifies. It may use {@code assembly}
 * and {@code load}.
 */
@NullMarked
package dev.greyset.heapsim.formats.image;

import org.jspecify.annotations.NullMarked;
