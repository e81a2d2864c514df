/** A whole simulated line in one process. */
@NullMarked
package flashline.cli.demo;

import org.jspecify.annotations.NullMarked;
