/** The connection pool, the migrations, and the little that the repositories need over JDBC. */
@NullMarked
package flashline.db.sql;

import org.jspecify.annotations.NullMarked;
