/**
 * Measures a list of configurations into a results file, and searches for least budgets. It may use
 * {@code measure}, {@code report}, {@code results} and {@code cli}.
 */
@NullMarked
package dev.greyset.bench.sweep;

import org.jspecify.annotations.NullMarked;
