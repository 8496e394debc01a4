/** The heap snapshots of V8, as Node.js and Chrome write them. */
@NullMarked
package dev.greyset.heapsim.formats.v8;

import org.jspecify.annotations.NullMarked;
