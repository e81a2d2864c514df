/** Files and directories that must survive a crash or a power cut. */
@NullMarked
package flashline.core.disk;

import org.jspecify.annotations.NullMarked;
