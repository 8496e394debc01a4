/** The entry point of the {@code greyset} command. It may use every package below it. */
@NullMarked
package dev.greyset.bench;

import org.jspecify.annotations.NullMarked;
