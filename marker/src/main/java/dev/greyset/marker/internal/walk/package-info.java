/**
 * Tracing that calls back into a collector: walked and moving models, ephemerons and root tasks. It
 * uses {@code scan}, {@code grey} and {@code marks}.
 */
@NullMarked
package dev.greyset.marker.internal.walk;

import org.jspecify.annotations.NullMarked;
