/**
 * Mark storage: the library's bytes, or a collector's own marks. It uses no other internal package.
 */
@NullMarked
package dev.greyset.marker.internal.marks;

import org.jspecify.annotations.NullMarked;
