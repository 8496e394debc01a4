/**
 * Work-stealing deques behind one interface. Start at {@link dev.greyset.deques.DequeKinds}.
 *
 * <p>This package may use all of the module's internal ones. Two cycles follow from its public
 * names. Each kind is a class here that makes an internal group, which implements this package's
 * interfaces; so internal packages may use {@code DequeGroup}, its handles and its arguments, but
 * never a kind. And the static factories of {@code GeneralDeque} and {@code CursorList} must name
 * implementations of those same interfaces; these stay hidden in this package, so that no internal
 * one knows either interface.
 */
@NullMarked
package dev.greyset.deques;

import org.jspecify.annotations.NullMarked;
