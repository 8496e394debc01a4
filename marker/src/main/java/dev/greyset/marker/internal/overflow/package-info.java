/**
 * The built-in overflow policies, and the context that any policy is given. It may use {@code
 * marks} and {@code grey}.
 */
@NullMarked
package dev.greyset.marker.internal.overflow;

import org.jspecify.annotations.NullMarked;
