/** Benchmarks. Each measures its baseline in the same run; none is part of the tests. */
@NullMarked
package flashline.bench;

import org.jspecify.annotations.NullMarked;
