/** What the file readers share: opening input, limits, and turning ids into a heap. */
@NullMarked
package dev.greyset.heapsim.formats;

import org.jspecify.annotations.NullMarked;
