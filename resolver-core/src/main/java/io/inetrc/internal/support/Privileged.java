package io.inetrc.internal.support;

import java.security.AccessController;
import java.security.PrivilegedActionException;
import java.security.PrivilegedExceptionAction;

/** Runs work with the resolver's own permissions, on JDKs that can have a security manager. */
@SuppressWarnings("removal")
public final class Privileged {
  private static final boolean POSSIBLE = Runtime.version().feature() < 24;

  /** Work that may throw {@code X}. */
  public interface Work<T, X extends Exception> {
    T run() throws X;
  }

  private Privileged() {}

  public static boolean isNeeded() {
    return POSSIBLE && System.getSecurityManager() != null;
  }

  public static <T, X extends Exception> T call(Work<T, X> work) throws X {
    return POSSIBLE ? Controller.call(work) : work.run();
  }

  public static void run(Runnable work) {
    call(
        () -> {
          work.run();
          return true;
        });
  }

  /** Apart, so that a JDK without these classes never links them. */
  private static final class Controller {
    @SuppressWarnings("unchecked")
    static <T, X extends Exception> T call(Work<T, X> work) throws X {
      try {
        return AccessController.doPrivileged(
            new PrivilegedExceptionAction<T>() {
              @Override
              public T run() throws X {
                return work.run();
              }
            });
      } catch (PrivilegedActionException e) {
        throw (X) e.getException();
      }
    }
  }
}
