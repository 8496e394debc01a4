/**
 * Workers, stealing, termination and threads. It may use {@code grey} and {@code scan}, and knows a
 * policy only as an {@link dev.greyset.marker.Overflow}.
 */
@NullMarked
package dev.greyset.marker.internal.crew;

import org.jspecify.annotations.NullMarked;
