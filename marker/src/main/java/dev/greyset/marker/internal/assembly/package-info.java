/**
 * Puts a marker together from its options, with its checks and its Flight Recorder event. It may
 * use every other internal package, and none uses it.
 */
@NullMarked
package dev.greyset.marker.internal.assembly;

import org.jspecify.annotations.NullMarked;
