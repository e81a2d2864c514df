/** The command that runs a coordinator. */
@NullMarked
package flashline.cli.serve;

import org.jspecify.annotations.NullMarked;
