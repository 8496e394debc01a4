/**
 * The commands other than the benchmarks, with their options and printouts. They may use {@code
 * sweep}, {@code report}, {@code measure}, {@code results} and {@code cli}.
 */
@NullMarked
package dev.greyset.bench.commands;

import org.jspecify.annotations.NullMarked;
