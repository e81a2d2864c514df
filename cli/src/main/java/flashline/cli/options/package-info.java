/** The options that several commands share, and how their values are read. */
@NullMarked
package flashline.cli.options;

import org.jspecify.annotations.NullMarked;
