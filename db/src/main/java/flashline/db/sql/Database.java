package flashline.db.sql;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import com.zaxxer.hikari.HikariPoolMXBean;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One PostgreSQL database with Flashline's schema. Every call blocks. */
public final class Database implements AutoCloseable {
  private static final int POOL_SIZE = 10;
  private static final Duration CONNECTION_WAIT = Duration.ofSeconds(3);

  /**
   * A site may have turned durable commits off for other work; any stronger setting is kept. A plan
   * that was made while a table was small must not be kept, and no query is long enough to compile.
   */
  private static final String SESSION_SETTINGS =
      """
      SELECT set_config('synchronous_commit', 'on', false)
      WHERE current_setting('synchronous_commit') = 'off';
      SET plan_cache_mode = force_custom_plan;
      SET jit = off
      """;

  private final DatabaseAddress address;
  private final HikariDataSource pool;

  /** The pool's connections by what they are doing, and the threads that wait for one. */
  public record PoolUsage(int active, int idle, int waiting) {}

  private Database(DatabaseAddress address, HikariDataSource pool) {
    this.address = address;
    this.pool = pool;
  }

  /** Connects, and brings the schema up to date. */
  public static Database open(DatabaseAddress address) {
    Schema.migrate(address);
    HikariConfig config = new HikariConfig();
    config.setPoolName("flashline");
    config.setDataSource(address.dataSource());
    config.setMaximumPoolSize(POOL_SIZE);
    config.setMinimumIdle(2);
    config.setConnectionTimeout(CONNECTION_WAIT.toMillis());
    config.setValidationTimeout(CONNECTION_WAIT.dividedBy(2).toMillis());
    config.setInitializationFailTimeout(-1);
    config.setTransactionIsolation("TRANSACTION_READ_COMMITTED");
    config.setConnectionInitSql(SESSION_SETTINGS);
    return new Database(address, new HikariDataSource(config));
  }

  /** Runs work in one transaction, which is committed unless the work throws. */
  public <T> T transaction(Function<Transaction, T> work) {
    // The pool rolls back whatever was not committed when it gets the connection back.
    try (Connection connection = pool.getConnection()) {
      connection.setAutoCommit(false);
      T result = work.apply(new Transaction(connection));
      connection.commit();
      return result;
    } catch (SQLException e) {
      throw SqlErrors.translate(e);
    }
  }

  /** As {@link #transaction}, for work with no result. */
  public void change(Consumer<Transaction> work) {
    transaction(
        transaction -> {
          work.accept(transaction);
          return true;
        });
  }

  /** One query in a transaction of its own. */
  public <T> List<T> list(String sql, Row.Reader<T> reader, @Nullable Object... parameters) {
    return transaction(transaction -> transaction.list(sql, reader, parameters));
  }

  /** As {@link #list}, for a query with at most one row. */
  public <T> Optional<T> find(String sql, Row.Reader<T> reader, @Nullable Object... parameters) {
    return list(sql, reader, parameters).stream().findFirst();
  }

  /** Returns if the database answers, and throws if not. */
  public void ping() {
    change(transaction -> transaction.execute("SELECT 1"));
  }

  public PoolUsage poolUsage() {
    HikariPoolMXBean usage = pool.getHikariPoolMXBean();
    return new PoolUsage(
        usage.getActiveConnections(),
        usage.getIdleConnections(),
        usage.getThreadsAwaitingConnection());
  }

  /** A connection outside the pool, for listening. */
  Connection connect() throws SQLException {
    return address.dataSource().getConnection();
  }

  @Override
  public void close() {
    pool.close();
  }
}
