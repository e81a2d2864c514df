/** The way of a report from its link to the database: first the journal, then the recorder. */
@NullMarked
package flashline.server.record;

import org.jspecify.annotations.NullMarked;
