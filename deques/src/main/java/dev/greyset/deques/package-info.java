/** Work-stealing deques behind one interface. Start at {@link dev.greyset.deques.DequeKinds}. */
@NullMarked
package dev.greyset.deques;

import org.jspecify.annotations.NullMarked;
