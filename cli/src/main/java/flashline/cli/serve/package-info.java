/** The commands that run a coordinator. */
@NullMarked
package flashline.cli.serve;

import org.jspecify.annotations.NullMarked;
