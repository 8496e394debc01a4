/**
 * Marks and times: runs, warm-up, child processes and the turns that they take. It may use {@code
 * results} and {@code cli}.
 */
@NullMarked
package dev.greyset.bench.measure;

import org.jspecify.annotations.NullMarked;
