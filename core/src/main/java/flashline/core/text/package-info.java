/** Users' files: reading them within a limit, decoding their text, and binding TOML strictly. */
@NullMarked
package flashline.core.text;

import org.jspecify.annotations.NullMarked;
