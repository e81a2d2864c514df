/** How values are spelled in JSON, and so also in SQL, files and on screen. */
@NullMarked
package flashline.core.json;

import org.jspecify.annotations.NullMarked;
