/** The {@code greyset} command. Nothing in this module is a library API. */
@NullMarked
package dev.greyset.bench;

import org.jspecify.annotations.NullMarked;
