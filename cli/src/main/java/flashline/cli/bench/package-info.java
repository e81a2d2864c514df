/** The commands that work at the bench, with no server. */
@NullMarked
package flashline.cli.bench;

import org.jspecify.annotations.NullMarked;
