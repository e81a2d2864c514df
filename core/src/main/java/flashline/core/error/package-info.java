/** The ways in which work is refused or cut short, each with a message for a person. */
@NullMarked
package flashline.core.error;

import org.jspecify.annotations.NullMarked;
