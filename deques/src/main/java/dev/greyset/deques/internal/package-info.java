/** Small helpers of the deque kinds, and the lookup of plug-ins by name. Not API. */
@NullMarked
package dev.greyset.deques.internal;

import org.jspecify.annotations.NullMarked;
