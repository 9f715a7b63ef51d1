package io.inetrc.agent.internal.hooks;

import io.inetrc.internal.settings.Inetrc;
import java.lang.instrument.Instrumentation;
import org.jspecify.annotations.Nullable;

/**
 * One change to classes of the JDK or of a library, which {@link Patcher} puts in and takes out.
 * Class names are written with slashes.
 */
public interface Hook {

  /** Asked at every change of the settings. */
  boolean isWanted(Inetrc settings);

  /** Whether the hook stays in under {@code {audit, true}}, where it may only look on. */
  default boolean observes() {
    return false;
  }

  /** Asked while any class loads, so it may use only {@code String} and what is loaded already. */
  boolean touches(String className);

  /** The same question about a loaded class. Naming them all is too slow for premain. */
  default boolean touches(Class<?> loaded) {
    return touches(loaded.getName().replace('.', '/'));
  }

  /** Runs when the hook is first wanted, outside any transformer: the time to set up a bridge. */
  default void prepare(Instrumentation instrumentation) throws Exception {}

  /**
   * Returns the changed class, with no member added or removed. To leave a class that is not as
   * expected, throw. Must not load the application's classes, which would go unpatched.
   */
  byte[] patch(String className, @Nullable ClassLoader loader, byte[] bytes) throws Exception;

  /** Runs each time that the hook has been put in, once the loaded classes have it. */
  default void putIn() {}

  /** Runs each time that the hook is about to be taken out, while its patches still work. */
  default void takingOut() {}

  /** Words the one warning about a class, named with dots, that stays as it was. */
  String warning(String className, String problem);
}
