/** The {@code mark} and {@code simulate} commands, and the measuring of repeated runs. */
@NullMarked
package dev.greyset.bench.mark;

import org.jspecify.annotations.NullMarked;
