/** Which station gets how much of which job, and why a job waits. */
@NullMarked
package flashline.server.schedule;

import org.jspecify.annotations.NullMarked;
