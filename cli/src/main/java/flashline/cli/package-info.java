/** The entry point of the {@code flashline} command. */
@NullMarked
package flashline.cli;

import org.jspecify.annotations.NullMarked;
