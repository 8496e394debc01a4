/**
 * Small helpers of the deque kinds, and the lookup of plug-ins by name. Not API. It uses no other
 * package of Greyset's.
 */
@NullMarked
package dev.greyset.deques.internal;

import org.jspecify.annotations.NullMarked;
