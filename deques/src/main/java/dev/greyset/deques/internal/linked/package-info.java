/**
 * The doubly linked deques, whose algorithms are in {@code SundellTsigas}, {@code
 * SundellTsigasCursor}, {@code LockFreeDeque} and {@code LockingDeque}. Not API. It may use {@code
 * internal}, {@code memory}, and the API's groups, handles and their arguments.
 */
@NullMarked
package dev.greyset.deques.internal.linked;

import org.jspecify.annotations.NullMarked;
