/** Sweeps in fresh JVMs: the {@code compare} and {@code bench paper} commands. */
@NullMarked
package dev.greyset.bench.compare;

import org.jspecify.annotations.NullMarked;
