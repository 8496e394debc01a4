/**
 * What every format works with while a file loads: options, messages, scratch memory and the heap's
 * writer. It may use {@code input}.
 */
@NullMarked
package dev.greyset.heapsim.load;

import org.jspecify.annotations.NullMarked;
