/**
 * Virtual time, and the wrappers that charge for each operation in it. {@link
 * dev.greyset.marker.internal.simulation.Costs} has every constant. It may use {@code crew}, {@code
 * scan}, {@code grey} and {@code marks}.
 */
@NullMarked
package dev.greyset.marker.internal.simulation;

import org.jspecify.annotations.NullMarked;
