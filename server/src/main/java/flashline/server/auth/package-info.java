/** Tokens and roles. */
@NullMarked
package flashline.server.auth;

import org.jspecify.annotations.NullMarked;
