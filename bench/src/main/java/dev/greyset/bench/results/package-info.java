/**
 * The results of a sweep: its rows, their file, and their statistics. A record component's name
 * here is its key in results.jsonl, so renaming one changes the format. It may use {@code cli}.
 */
@NullMarked
package dev.greyset.bench.results;

import org.jspecify.annotations.NullMarked;
