package flashline.db.sql;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** A WHERE clause that is put together from what was asked, with its parameters. */
public final class Conditions {
  private final StringJoiner clauses = new StringJoiner(" AND ", " WHERE ", " ").setEmptyValue(" ");
  private final List<Object> parameters = new ArrayList<>();

  public Conditions and(String clause, Object... values) {
    clauses.add(clause);
    parameters.addAll(Arrays.asList(values));
    return this;
  }

  /** Adds a clause with one parameter, unless that is null. */
  public Conditions andIfGiven(String clause, @Nullable Object value) {
    return value == null ? this : and(clause, value);
  }

  public boolean isEmpty() {
    return parameters.isEmpty();
  }

  public String sql() {
    return clauses.toString();
  }

  public Object[] parameters() {
    return parameters.toArray();
  }
}
