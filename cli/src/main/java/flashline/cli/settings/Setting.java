package flashline.cli.settings;

import java.util.List;

/**
 * The value of one option, from somewhere other than its flag.
 *
 * @param origin where it came from, for messages: a variable, or a key and its file
 */
record Setting(String origin, List<String> values) {}
