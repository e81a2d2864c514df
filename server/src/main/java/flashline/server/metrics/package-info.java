/**
 * What Prometheus scrapes. Every label takes its values from an enum, so their number is bounded.
 */
@NullMarked
package flashline.server.metrics;

import org.jspecify.annotations.NullMarked;
