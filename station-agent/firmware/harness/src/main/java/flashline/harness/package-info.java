/** Runs the compiled socket firmware in simavr, with a simulated chip on its pins. */
@NullMarked
package flashline.harness;

import org.jspecify.annotations.NullMarked;
