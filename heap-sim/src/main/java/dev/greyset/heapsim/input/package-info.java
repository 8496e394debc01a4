/**
 * The bytes of a file or pipe: decompression, read-ahead and progress. It knows no format, and uses
 * only the API's types.
 */
@NullMarked
package dev.greyset.heapsim.input;

import org.jspecify.annotations.NullMarked;
