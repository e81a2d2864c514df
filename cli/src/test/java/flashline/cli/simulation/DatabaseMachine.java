package flashline.cli.simulation;

/** The database's computer. What it has committed is never lost. */
final class DatabaseMachine {
  private final Tables tables;
  private final LineDatabase stores;
  private boolean away;

  DatabaseMachine(Tables tables, LineDatabase stores) {
    this.tables = tables;
    this.stores = stores;
  }

  /** For the checks, which see everything at any time. */
  Tables tables() {
    return tables;
  }

  LineDatabase stores() {
    return stores;
  }

  boolean isAway() {
    return away;
  }

  void setAway(boolean away) {
    this.away = away;
  }
}
