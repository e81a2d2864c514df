package flashline.cli.terminal;

import java.io.Console;

/** Whether a person is watching. */
public final class Terminal {
  private Terminal() {}

  @SuppressWarnings("SystemConsoleNull") // The newer runtimes are asked below.
  public static boolean isAttached() {
    Console console = System.console();
    if (console == null) {
      return false;
    }
    // From Java 22 a pipe may have a console too, and only the new method tells them apart.
    try {
      return (boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException olderRuntime) {
      return true;
    }
  }
}
