/** Settings that come from the environment or a file when no flag gives them. */
@NullMarked
package flashline.cli.settings;

import org.jspecify.annotations.NullMarked;
