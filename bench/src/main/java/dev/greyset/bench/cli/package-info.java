/** What all commands share: heap arguments, child JVMs, tables and units. */
@NullMarked
package dev.greyset.bench.cli;

import org.jspecify.annotations.NullMarked;
