/**
 * {@code greyset bench peers}: the same graphs marked in turns by HotSpot, Boehm and Greyset. It
 * may use its {@code programs}, {@code measure}, {@code results} and {@code cli}.
 */
@NullMarked
package dev.greyset.bench.benchmarks.peers;

import org.jspecify.annotations.NullMarked;
