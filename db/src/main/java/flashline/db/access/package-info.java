/** Tokens, users and sessions, and the trail of what people changed. */
@NullMarked
package flashline.db.access;

import org.jspecify.annotations.NullMarked;
