/** The verbs of {@code flashline chip}. */
@NullMarked
package flashline.cli.bench.chip;

import org.jspecify.annotations.NullMarked;
