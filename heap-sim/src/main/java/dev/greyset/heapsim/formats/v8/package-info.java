/**
 * The heap snapshots of V8, as Node.js and Chrome write them. It may use {@code assembly}, {@code
 * load} and the decoding of {@code formats.text}.
 */
@NullMarked
package dev.greyset.heapsim.formats.v8;

import org.jspecify.annotations.NullMarked;
