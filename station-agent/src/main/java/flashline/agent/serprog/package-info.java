/** The client of serprog, flashrom's open programmer protocol, over TCP and serial ports. */
@NullMarked
package flashline.agent.serprog;

import org.jspecify.annotations.NullMarked;
