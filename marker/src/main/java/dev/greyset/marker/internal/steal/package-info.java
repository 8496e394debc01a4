/** The built-in steal policies. They use the API's interfaces, and no other internal package. */
@NullMarked
package dev.greyset.marker.internal.steal;

import org.jspecify.annotations.NullMarked;
