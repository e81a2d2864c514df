/** What every command shows: results, tables, progress and exit codes. */
@NullMarked
package flashline.cli.terminal;

import org.jspecify.annotations.NullMarked;
