/** Native memory, for all of Greyset's modules. It uses no other package of theirs. Not API. */
@NullMarked
package dev.greyset.deques.internal.memory;

import org.jspecify.annotations.NullMarked;
