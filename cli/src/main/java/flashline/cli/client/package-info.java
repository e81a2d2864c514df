/** How commands reach a coordinator. */
@NullMarked
package flashline.cli.client;

import org.jspecify.annotations.NullMarked;
