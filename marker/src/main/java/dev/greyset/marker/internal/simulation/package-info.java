/**
 * Virtual time, and what each operation costs in it. It may use {@code crew}, {@code scan} and
 * {@code marks}.
 */
@NullMarked
package dev.greyset.marker.internal.simulation;

import org.jspecify.annotations.NullMarked;
