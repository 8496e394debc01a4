/**
 * The deque and node pool of Hendler, Lev, Moir and Shavit, "A Dynamic-Sized Nonblocking Work
 * Stealing Deque" (2005). Line numbers in comments are those of its figures 9 to 11. Not API. It
 * may use {@code internal}, {@code memory}, and the API's groups, handles and their arguments.
 *
 * <p>A <em>cell</em> is named by its offset in the region, counted in entries, and a <em>node</em>
 * by its first cell. Nodes fill upward, where the paper's fill downward, so that a batch is one
 * copy: read the paper's index {@code ArraySize-1} as a node's first cell and 0 as its last. As in
 * the paper, {@code next} leads toward Top and {@code prev} toward Bottom.
 */
@NullMarked
package dev.greyset.deques.internal.dynamic;

import org.jspecify.annotations.NullMarked;
