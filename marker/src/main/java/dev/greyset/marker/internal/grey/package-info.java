/**
 * Grey entries and where a worker keeps them: its deque, its private stack and the roots. It uses
 * the deques, and no other internal package.
 */
@NullMarked
package dev.greyset.marker.internal.grey;

import org.jspecify.annotations.NullMarked;
