/**
 * The plain and tuned loops, and the passes of the tuned one. It may use {@code marks} and {@code
 * grey}.
 */
@NullMarked
package dev.greyset.marker.internal.scan;

import org.jspecify.annotations.NullMarked;
