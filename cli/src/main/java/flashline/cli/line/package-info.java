/** The commands that work with a running line, through its API. */
@NullMarked
package flashline.cli.line;

import org.jspecify.annotations.NullMarked;
