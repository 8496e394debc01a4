/** Parallel marking of any object graph. */
@NullMarked
package dev.greyset.marker;

import org.jspecify.annotations.NullMarked;
