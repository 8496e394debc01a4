/** Native memory and other plumbing that Greyset's modules share. Not API. */
@NullMarked
package dev.greyset.deques.internal;

import org.jspecify.annotations.NullMarked;
