/** The only place that knows Vert.x: it serves routes and the stations' WebSockets. */
@NullMarked
package flashline.server.http;

import org.jspecify.annotations.NullMarked;
