/** The images of a station's grants, kept on its disk and in memory. */
@NullMarked
package flashline.agent.station.image;

import org.jspecify.annotations.NullMarked;
