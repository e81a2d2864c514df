/** What the quality rules know of sockets and jobs, and carrying out what they decide. */
@NullMarked
package flashline.db.quality;

import org.jspecify.annotations.NullMarked;
