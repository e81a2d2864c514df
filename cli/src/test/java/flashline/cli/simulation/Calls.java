package flashline.cli.simulation;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.function.Function;

/** Puts one piece of code around every method of an interface. */
final class Calls {
  private Calls() {}

  /** A call that has yet to be made. */
  static final class Call {
    private final Method method;
    private final Object[] arguments;

    private Call(Method method, Object[] arguments) {
      this.method = method;
      this.arguments = arguments;
    }

    Method method() {
      return method;
    }

    Object on(Object target) {
      try {
        return method.invoke(target, arguments);
      } catch (InvocationTargetException e) {
        if (e.getCause() instanceof Error error) {
          throw error;
        }
        throw (RuntimeException) e.getCause();
      } catch (IllegalAccessException e) {
        throw new IllegalStateException(e);
      }
    }
  }

  static <S> S around(Class<S> type, Function<Call, Object> handler) {
    InvocationHandler calls =
        (proxy, method, arguments) -> handler.apply(new Call(method, arguments));
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, calls));
  }
}
