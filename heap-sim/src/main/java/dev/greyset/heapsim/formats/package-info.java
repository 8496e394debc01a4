/**
 * The list of file formats, and the choice among them. It may use {@code load} and the formats'
 * packages below it, which use neither this package nor each other, except that {@code v8} decodes
 * with {@code text}.
 */
@NullMarked
package dev.greyset.heapsim.formats;

import org.jspecify.annotations.NullMarked;
