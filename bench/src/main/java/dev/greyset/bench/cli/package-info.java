/** What all commands share: heap arguments, child JVMs, temporary files and formatting. */
@NullMarked
package dev.greyset.bench.cli;

import org.jspecify.annotations.NullMarked;
