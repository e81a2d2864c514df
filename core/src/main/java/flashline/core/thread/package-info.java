/** Threads that each own one piece of state and run until they are told to stop. */
@NullMarked
package flashline.core.thread;

import org.jspecify.annotations.NullMarked;
