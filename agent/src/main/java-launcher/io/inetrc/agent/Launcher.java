package io.inetrc.agent;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.security.PrivilegedActionException;
import java.security.PrivilegedExceptionAction;
import org.jspecify.annotations.Nullable;

/**
 * Calls into the JVM's one isolated class loader. Not for applications: it is public only because
 * under a security manager it may be loaded from the boot class path, apart from {@link Agent}.
 */
@SuppressWarnings("removal")
public final class Launcher implements PrivilegedExceptionAction<@Nullable Object> {
  private static final String ENTRY = "io.inetrc.agent.internal.start.Entry";
  private static @Nullable ClassLoader loader;

  private final @Nullable File jar;
  private final String method;
  private final Class<?>[] types;
  private final @Nullable Object[] arguments;

  private Launcher(
      @Nullable File jar, String method, Class<?>[] types, @Nullable Object[] arguments) {
    this.jar = jar;
    this.method = method;
    this.types = types;
    this.arguments = arguments;
  }

  public static @Nullable Object call(
      @Nullable File jar, String method, Class<?>[] types, @Nullable Object[] arguments)
      throws Exception {
    Launcher call = new Launcher(jar, method, types, arguments);
    if (System.getSecurityManager() == null) {
      return call.run();
    }
    try {
      return java.security.AccessController.doPrivileged(call);
    } catch (PrivilegedActionException e) {
      throw e.getException();
    }
  }

  @Override
  public @Nullable Object run() throws Exception {
    try {
      return loader(jar).loadClass(ENTRY).getMethod(method, types).invoke(null, arguments);
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof Error) {
        throw (Error) e.getCause();
      }
      throw e.getCause() instanceof Exception ? (Exception) e.getCause() : e;
    }
  }

  private static synchronized ClassLoader loader(@Nullable File jar) throws IOException {
    if (loader == null) {
      loader = IsolatedLoader.of(jar);
    }
    return loader;
  }
}
