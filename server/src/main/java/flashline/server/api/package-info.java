/** The routes of the JSON API, by subject. */
@NullMarked
package flashline.server.api;

import org.jspecify.annotations.NullMarked;
