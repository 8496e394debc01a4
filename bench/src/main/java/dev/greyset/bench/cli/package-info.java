/**
 * What all commands share: heap arguments, checks, temporary files and formatting. It uses no other
 * package of this module.
 */
@NullMarked
package dev.greyset.bench.cli;

import org.jspecify.annotations.NullMarked;
