/**
 * The DaCapo heap snapshots of the Australian National University's hwgc-soft. It may use {@code
 * assembly} and {@code load}.
 */
@NullMarked
package dev.greyset.heapsim.formats.dacapo;

import org.jspecify.annotations.NullMarked;
