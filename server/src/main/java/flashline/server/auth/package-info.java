/** Who is let in: tokens, passwords, sessions and roles. */
@NullMarked
package flashline.server.auth;

import org.jspecify.annotations.NullMarked;
