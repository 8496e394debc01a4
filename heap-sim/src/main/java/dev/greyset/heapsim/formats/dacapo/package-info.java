/** The DaCapo heap snapshots of the Australian National University's hwgc-soft. */
@NullMarked
package dev.greyset.heapsim.formats.dacapo;

import org.jspecify.annotations.NullMarked;
