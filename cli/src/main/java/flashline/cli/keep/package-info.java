/** The commands that keep a line's data: backup, restore and the journal. */
@NullMarked
package flashline.cli.keep;

import org.jspecify.annotations.NullMarked;
