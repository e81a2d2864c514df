/** Checks recipes and orders, and turns them into revisions, plans and jobs. */
@NullMarked
package flashline.server.job;

import org.jspecify.annotations.NullMarked;
