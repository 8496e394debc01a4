/**
 * The deques that keep their entries in an array: ABP, cyclic ABP, Chase-Lev and Lace. Not API. It
 * may use {@code internal}, {@code memory}, and the API's groups, handles and their arguments.
 */
@NullMarked
package dev.greyset.deques.internal.array;

import org.jspecify.annotations.NullMarked;
