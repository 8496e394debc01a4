/**
 * The doubly linked deques. The algorithms are in {@code SundellTsigas}, {@code
 * SundellTsigasCursor}, {@code LockFreeDeque} and {@code LockingDeque}. Not API.
 */
@NullMarked
package dev.greyset.deques.internal.linked;

import org.jspecify.annotations.NullMarked;
