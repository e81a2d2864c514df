/** The rules that take a socket out of service or hold a job. */
@NullMarked
package flashline.server.quality;

import org.jspecify.annotations.NullMarked;
