/** A stop-the-world mark-sweep collector. Start at {@link example.collector.Collector}. */
@NullMarked
package example.collector;

import org.jspecify.annotations.NullMarked;
