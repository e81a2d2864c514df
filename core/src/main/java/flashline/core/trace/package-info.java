/** What the database knows about chips, stations and yield, as the API shows it. */
@NullMarked
package flashline.core.trace;

import org.jspecify.annotations.NullMarked;
