/** A parallel copying collector. Start at {@link example.semispace.Semispace}. */
@NullMarked
package example.semispace;

import org.jspecify.annotations.NullMarked;
