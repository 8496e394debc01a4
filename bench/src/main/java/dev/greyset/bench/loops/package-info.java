/** The marking loops against one another, under JMH. */
@NullMarked
package dev.greyset.bench.loops;

import org.jspecify.annotations.NullMarked;
