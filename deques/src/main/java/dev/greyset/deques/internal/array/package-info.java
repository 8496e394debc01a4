/** The deques that keep their entries in an array: ABP, cyclic ABP, Chase-Lev and Lace. Not API. */
@NullMarked
package dev.greyset.deques.internal.array;

import org.jspecify.annotations.NullMarked;
