/** The command that runs a station, and what it shows there. */
@NullMarked
package flashline.cli.station;

import org.jspecify.annotations.NullMarked;
