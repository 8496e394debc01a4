/** Parallel marking of any object graph. Start at {@link dev.greyset.marker.Marker}. */
@NullMarked
package dev.greyset.marker;

import org.jspecify.annotations.NullMarked;
