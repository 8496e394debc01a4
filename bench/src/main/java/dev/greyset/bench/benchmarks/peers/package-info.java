/** {@code greyset bench peers}: the same graphs marked by HotSpot, Boehm and Greyset. */
@NullMarked
package dev.greyset.bench.benchmarks.peers;

import org.jspecify.annotations.NullMarked;
