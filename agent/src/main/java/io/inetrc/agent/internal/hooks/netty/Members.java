package io.inetrc.agent.internal.hooks.netty;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.reflect.Method;

/** Finds Netty's classes and members by name, with the access of one class of its resolver. */
final class Members {
  private final Lookup lookup;

  private Members(Lookup lookup) {
    this.lookup = lookup;
  }

  static Members of(String simpleName, Lookup neighbour) throws ReflectiveOperationException {
    return new Members(neighbour).in(simpleName);
  }

  /** With the access of another class of the package. */
  Members in(String simpleName) throws ReflectiveOperationException {
    return new Members(MethodHandles.privateLookupIn(type(simpleName), lookup));
  }

  Class<?> home() {
    return lookup.lookupClass();
  }

  Class<?> type(String simpleName) throws ReflectiveOperationException {
    return lookup.findClass(home().getPackageName() + "." + simpleName);
  }

  MethodHandle constructor(Class<?> owner, Class<?>... parameters)
      throws ReflectiveOperationException {
    return lookup.unreflectConstructor(owner.getConstructor(parameters));
  }

  MethodHandle special(Method method) throws IllegalAccessException {
    return lookup.unreflectSpecial(method, home());
  }

  MethodHandle getter(Class<?> owner, String name) throws ReflectiveOperationException {
    return lookup.unreflectGetter(owner.getDeclaredField(name));
  }

  MethodHandle handle(Class<?> owner, String name, int parameters)
      throws ReflectiveOperationException {
    return lookup.unreflect(method(owner, name, parameters));
  }

  static Method method(Class<?> owner, String name, int parameters) throws NoSuchMethodException {
    for (Method method : owner.getDeclaredMethods()) {
      if (method.getName().equals(name)
          && method.getParameterCount() == parameters
          && !method.isBridge()) {
        return method;
      }
    }
    throw new NoSuchMethodException(owner.getSimpleName() + "." + name);
  }

  static Object call(MethodHandle handle, Object... arguments) {
    try {
      return handle.invokeWithArguments(arguments);
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable undeclared) {
      throw new IllegalStateException(undeclared);
    }
  }
}
